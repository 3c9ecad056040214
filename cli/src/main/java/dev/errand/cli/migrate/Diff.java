package dev.errand.cli.migrate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.List;

/** Words a change as a patch for {@code git apply}. It works on bytes, whatever they encode. */
public final class Diff {
  private static final int CONTEXT = 3;

  private Diff() {}

  public static byte[] of(Path root, Migration.Change change) {
    String from = quoted("a/", root, change.file());
    String to = quoted("b/", root, change.file());
    String before = new String(change.before(), ISO_8859_1);
    StringBuilder patch = new StringBuilder("diff --git " + from + " " + to + "\n");
    if (before.indexOf(0) >= 0) {
      patch.append(BinaryPatch.of(change.before(), change.after())); // To git, UTF-16 is binary.
    } else {
      // The tab marks the end of a name with spaces in it.
      String end = from.contains(" ") ? "\t\n" : "\n";
      patch.append("--- ").append(from).append(end).append("+++ ").append(to).append(end);
      appendHunks(patch, lines(before), lines(new String(change.after(), ISO_8859_1)));
    }
    return patch.toString().getBytes(ISO_8859_1);
  }

  private static void appendHunks(StringBuilder patch, List<String> before, List<String> after) {
    List<String> unified =
        UnifiedDiffUtils.generateUnifiedDiff(
            "", "", before, DiffUtils.diff(before, after), CONTEXT);
    for (String line : unified.subList(2, unified.size())) {
      patch.append(line);
      if (line.startsWith("@@")) {
        patch.append('\n');
      } else if (!line.endsWith("\n")) {
        patch.append("\n\\ No newline at end of file\n");
      }
    }
  }

  /** Each with its line end, as git splits them. */
  private static List<String> lines(String bytes) {
    return List.of(bytes.split("(?<=\n)", 0));
  }

  /** The name's own bytes, in C-style quotes if any of them is not plain ASCII. */
  private static String quoted(String prefix, Path root, Path file) {
    String escaped = root.toUri().relativize(file.toUri()).toASCIIString().replace("+", "%2B");
    StringBuilder name = new StringBuilder(prefix);
    for (char c : URLDecoder.decode(escaped, ISO_8859_1).toCharArray()) {
      if (c < ' ' || c > '~' || c == '"' || c == '\\') {
        name.append(String.format("\\%03o", (int) c));
      } else {
        name.append(c);
      }
    }
    return name.indexOf("\\") < 0 ? name.toString() : "\"" + name + "\"";
  }
}
