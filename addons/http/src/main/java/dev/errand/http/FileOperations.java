package dev.errand.http;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;

/** File operations with only {@code java.io}, for Android below API 26. */
class FileOperations {
  static FileOperations best() {
    try {
      Class.forName("java.nio.file.Files");
      return new Nio();
    } catch (ClassNotFoundException oldAndroid) {
      return new FileOperations();
    }
  }

  /** Moves {@code from} over {@code to} in one step. */
  void replace(File from, File to) throws IOException {
    if (!from.renameTo(to)) {
      throw new IOException("the finished download could not be renamed");
    }
  }

  /** Keeps a private file private and a script executable, where the platform can. */
  void copyPermissions(File from, File to) {
    if (from.canExecute()) {
      to.setExecutable(true);
    }
  }

  /** Windows needs this one: there {@link File#renameTo} will not replace a file. */
  @NeedsNio
  private static final class Nio extends FileOperations {
    @Override
    void replace(File from, File to) throws IOException {
      Files.move(from.toPath(), to.toPath(), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    void copyPermissions(File from, File to) {
      try {
        Files.setPosixFilePermissions(to.toPath(), Files.getPosixFilePermissions(from.toPath()));
      } catch (IOException | UnsupportedOperationException noneToCopy) {
        // There is no old file, or its file system has no such permissions.
      }
    }
  }
}
