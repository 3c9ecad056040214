package dev.errand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Checks what the build has packaged. */
class PackagedIT extends WithApp {
  private static final Path JAR = Path.of("target/errand.jar").toAbsolutePath();
  private static final byte[] NO_INPUT = {};

  @Test
  void theJarRunsAloneFromAnyFolder() throws Exception {
    app.write("Load.java", App.LEAK);
    Files.copy(JAR, app.root().resolve("copy.jar"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

    App.Run run = app.exec(NO_INPUT, java, "-Xmx64m", "-jar", "copy.jar", "scan", ".");

    assertThat(run.out()).startsWith("Load.java:2:7: warning: [leak]");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void theScriptWorksThroughALinkAndPrintsOnlyTheDiff() throws Exception {
    app.write("Load.java", App.TASK);
    Files.createSymbolicLink(app.root().resolve("link"), Path.of("../bin/errand").toRealPath());

    App.Run run = app.exec(NO_INPUT, "./link", "migrate", ".");

    assertThat(run.out()).startsWith("diff --git").isEqualTo(app.run("migrate").out());
    assertThat(run.status()).isZero();
  }

  @Test
  void thePublishedPomListsNothingThatIsInsideTheJar() {
    assertThat(Path.of("target/.flattened-pom.xml"))
        .content()
        .contains("errand-cli")
        .doesNotContain("<dependency>");
  }
}
