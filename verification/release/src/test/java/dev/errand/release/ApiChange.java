package dev.errand.release;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Compares two texts made by {@link Signatures}. */
final class ApiChange {
  private ApiChange() {}

  /** Lists what could stop a program written against {@code before} from compiling or linking. */
  static List<String> breaks(String before, String after) {
    Map<String, List<String>> types = parse(after);
    List<String> breaks = new ArrayList<>();
    parse(before)
        .forEach(
            (type, members) -> {
              List<String> now = types.get(type);
              if (now == null) {
                breaks.add("removed or changed: " + type);
                return;
              }
              members.stream()
                  .filter(member -> !now.contains(member))
                  .forEach(member -> breaks.add("removed or changed: " + member + " in " + type));
              now.stream()
                  .filter(member -> !members.contains(member) && member.contains(" abstract "))
                  .forEach(member -> breaks.add("implementers lack: " + member + " in " + type));
            });
    return breaks;
  }

  private static Map<String, List<String>> parse(String text) {
    Map<String, List<String>> types = new LinkedHashMap<>();
    List<String> members = new ArrayList<>();
    for (String line : text.lines().filter(line -> !line.isBlank()).toList()) {
      if (line.startsWith(" ")) {
        members.add(line.strip());
      } else {
        members = new ArrayList<>();
        types.put(line, members);
      }
    }
    return types;
  }
}
