package dev.errand.release;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocCodeTest {
  @ParameterizedTest
  @CsvSource({"java, .java", "kotlin, .kt"})
  void everyBlockIsPartOfASourceFile(String language, String extension) throws IOException {
    List<String> sources = sources(extension);
    List<String> strays = new ArrayList<>();
    int blocks = 0;
    for (Page page : Page.all()) {
      for (FencedCodeBlock block : page.find(FencedCodeBlock.class)) {
        if (block.getInfo().matches("(?i)" + language + "(\\s.*)?")) {
          blocks++;
          String code = normalize(block.getLiteral());
          if (sources.stream().noneMatch(source -> source.contains(code))) {
            strays.add(page + ":\n" + block.getLiteral());
          }
        }
      }
    }
    assertThat(blocks).as("%s blocks in the docs", language).isPositive();
    assertThat(strays).as("Blocks that are not consecutive lines of a file under src/").isEmpty();
  }

  private static List<String> sources(String extension) throws IOException {
    List<String> sources = new ArrayList<>();
    for (Artifact module : Artifact.all()) {
      Path src = module.folder().resolve("src");
      if (Files.isDirectory(src)) {
        try (Stream<Path> files = Files.walk(src)) {
          for (Path file : files.filter(it -> it.toString().endsWith(extension)).toList()) {
            sources.add(normalize(Files.readString(file)));
          }
        }
      }
    }
    return sources;
  }

  /** The line breaks at both ends make a match cover whole lines. */
  private static String normalize(String code) {
    return code.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .collect(joining("\n", "\n", "\n"));
  }
}
