package dev.errand.checksums;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;

/** Writes checksums to standard output and complaints to standard error. */
final class Report {
  private final ProgressBar bar;
  private boolean clean = true;

  Report(ProgressBar bar) {
    this.bar = bar;
  }

  void print(List<Entry> entries) {
    bar.erase();
    for (Entry entry : entries) {
      if (entry instanceof Entry.Hashed file) {
        writeLine(System.out, line(file));
      } else if (entry instanceof Entry.Unreadable file) {
        complain(file.name() + ": " + reason(file.failure()));
      }
    }
    if (System.out.checkError()) {
      complain("cannot write to standard output");
    }
  }

  void complain(String message) {
    clean = false;
    bar.erase();
    writeLine(System.err, "checksums: " + message.replaceAll("\\p{Cntrl}", "?"));
  }

  boolean isClean() {
    return clean;
  }

  /** sha256sum marks an escaped name with a leading backslash, and reads "-" as standard input. */
  private static String line(Entry.Hashed file) {
    String name = file.name().equals("-") ? "./-" : file.name();
    String escaped = name.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    return (escaped.equals(name) ? "" : "\\") + file.sha256() + "  " + escaped;
  }

  private static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "Permission denied";
    } else if (failure instanceof NoSuchFileException) {
      return "No such file";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return Objects.toString(reason, "Cannot be read");
  }

  private static void writeLine(PrintStream stream, String line) {
    stream.writeBytes((line + "\n").getBytes(ISO_8859_1));
  }
}
