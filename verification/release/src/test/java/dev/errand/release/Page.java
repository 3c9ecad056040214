package dev.errand.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;

/** A Markdown file of the manual. */
record Page(Path file) {
  static List<Page> all() throws IOException {
    try (Stream<Path> top = Files.list(Artifact.ROOT);
        Stream<Path> docs = Files.list(Artifact.ROOT.resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .map(Page::new)
          .toList();
    }
  }

  <T extends Node> List<T> find(Class<T> type) throws IOException {
    return find(type, Parser.builder().build().parse(Files.readString(file)));
  }

  static <T extends Node> List<T> find(Class<T> type, Node parent) {
    List<T> found = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (type.isInstance(node)) {
        found.add(type.cast(node));
      }
      found.addAll(find(type, node));
    }
    return found;
  }

  @Override
  public String toString() {
    return Artifact.ROOT.relativize(file).toString();
  }
}
