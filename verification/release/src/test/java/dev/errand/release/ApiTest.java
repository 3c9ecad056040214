package dev.errand.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ApiTest {
  private static final Path API = Artifact.ROOT.resolve("api");
  private static final String UPDATE = "mvn -Dquick -Pupdate-api -pl verification/release -am test";

  @ParameterizedTest
  @MethodSource("dev.errand.release.Artifact#libraries")
  void apiMatchesItsSignatureFile(Artifact library) throws IOException {
    Path file = fileOf(library);
    String actual = Signatures.of(library.classes());
    assertThat(actual).as("API in %s", library.classes()).isNotEmpty();

    String released = Files.exists(file) ? Files.readString(file) : "";
    assertThat(ApiChange.breaks(released, actual)).as("Breaks in the API of %s", library).isEmpty();

    if (Boolean.getBoolean("errand.updateApi")) {
      Files.writeString(file, actual);
    } else {
      assertThat(actual.lines())
          .as("%s has new API. If it is to stay for good, run: %s", library, UPDATE)
          .containsExactlyElementsOf(released.lines().toList());
    }
  }

  @Test
  void noLibraryWasDropped() throws IOException {
    try (Stream<Path> files = Files.list(API)) {
      assertThat(files.filter(file -> file.toString().endsWith(".txt")))
          .isSubsetOf(Artifact.libraries().stream().map(ApiTest::fileOf).toList());
    }
  }

  @Test
  void everythingPublishedIsBuiltBeforeTheseChecks() {
    List<Dependency> dependencies = Artifact.named("errand-release").pom().getDependencies();
    assertThat(dependencies)
        .extracting(Dependency::getArtifactId)
        .containsAll(Artifact.published().stream().map(Artifact::id).toList());
  }

  private static Path fileOf(Artifact library) {
    return API.resolve(library.id() + ".txt");
  }
}
