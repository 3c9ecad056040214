package dev.errand.cli.report;

import com.google.gson.GsonBuilder;
import dev.errand.cli.io.Inputs;
import dev.errand.cli.scan.Report;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.Map;

/** Prints a report as JSON. */
public final class JsonReport {
  private JsonReport() {}

  public static void print(Report report, PrintStream out) {
    Inputs inputs = report.inputs();
    print(
        out,
        object(
            "tasks",
                report.tasks().stream()
                    .map(
                        task ->
                            object(
                                "file",
                                inputs.name(task.place().file()),
                                "line",
                                task.place().line(),
                                "name",
                                task.name()))
                    .toList(),
            "findings",
                report.findings().stream()
                    .map(
                        finding ->
                            object(
                                "rule",
                                finding.rule().id(),
                                "file",
                                inputs.name(finding.place().file()),
                                "line",
                                finding.place().line(),
                                "message",
                                finding.message()))
                    .toList(),
            "skipped",
                report.skipped().stream()
                    .map(file -> object("file", inputs.name(file.file()), "reason", file.reason()))
                    .toList()));
  }

  static void print(PrintStream out, Map<String, Object> document) {
    out.println(
        new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(document));
  }

  /** A JSON object, from names and values in turn. */
  static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return object;
  }
}
