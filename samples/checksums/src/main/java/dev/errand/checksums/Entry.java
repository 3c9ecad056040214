package dev.errand.checksums;

import java.io.IOException;
import java.nio.file.Path;

/** One file under the folder, and what is known of it. */
sealed interface Entry {
  /** The path within the folder, one char to a byte: a file name need not be text. */
  String name();

  /** The number of bytes that are yet to be hashed. */
  default long size() {
    return 0;
  }

  record Found(String name, Path path, long size) implements Entry {}

  record Hashed(String name, String sha256) implements Entry {}

  record Unreadable(String name, IOException failure) implements Entry {}
}
