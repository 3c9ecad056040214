package dev.errand.checksums;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what {@code find -type f} does: no symbolic links, pipes, sockets or devices. */
final class Listing extends SimpleFileVisitor<Path> {
  private final int rootLength;
  private final List<Entry> entries = new ArrayList<>();

  private Listing(Path root) {
    this.rootLength = root.toUri().toASCIIString().length();
  }

  static List<Entry> of(Path folder) throws IOException {
    Path root = folder.toRealPath();
    Listing listing = new Listing(root);
    Files.walkFileTree(root, listing);
    listing.entries.sort(Comparator.comparing(Entry::name));
    return listing.entries;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    if (attributes.isRegularFile()) {
      entries.add(new Entry.Found(nameOf(file), file, attributes.size()));
    }
    return next();
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException failure) {
    entries.add(new Entry.Unreadable(nameOf(file), failure));
    return next();
  }

  @Override
  public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException failure) {
    return failure == null ? next() : visitFileFailed(folder, failure);
  }

  /** A cancel interrupts this thread. */
  private static FileVisitResult next() {
    boolean cancelled = Thread.currentThread().isInterrupted();
    return cancelled ? FileVisitResult.TERMINATE : FileVisitResult.CONTINUE;
  }

  /** A path's URI keeps its exact bytes, where its string loses any that the locale lacks. */
  private String nameOf(Path file) {
    String encoded = file.toUri().toASCIIString().substring(rootLength);
    return encoded.isEmpty() ? "." : URLDecoder.decode(encoded.replace("+", "%2B"), ISO_8859_1);
  }
}
