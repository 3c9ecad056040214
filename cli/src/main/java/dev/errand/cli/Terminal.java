package dev.errand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** The command's two outputs. Both are UTF-8, whatever the locale. */
final class Terminal {
  private static final int BAR_WIDTH = 30;

  final PrintStream out;
  final PrintStream err;
  private final boolean interactive;
  private String shown = "";

  Terminal(OutputStream out, OutputStream err, boolean interactive) {
    this.out = new PrintStream(new BufferedOutputStream(out), false, UTF_8);
    this.err = new PrintStream(err, true, UTF_8);
    this.interactive = interactive;
  }

  /** Writes one line to standard error. */
  void note(String line) {
    err.println(printable(line));
  }

  void showProgress(String label, long done, long total) {
    if (!interactive || total <= 0) {
      return;
    }
    int filled = (int) (BAR_WIDTH * done / total);
    String bar =
        label
            + " ["
            + "#".repeat(filled)
            + " ".repeat(BAR_WIDTH - filled)
            + "] "
            + 100 * done / total
            + "%";
    if (!bar.equals(shown)) {
      shown = bar;
      err.print("\r" + bar);
    }
  }

  void clearProgress() {
    if (!shown.isEmpty()) {
      err.print("\r" + " ".repeat(shown.length()) + "\r");
      shown = "";
    }
  }

  /** Keeps a file's name or text from steering the terminal or forging a line of the report. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069&&[^\\t]]", "?");
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
