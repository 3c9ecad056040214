package dev.errand.stress;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.errand.stress.soak.Soak;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Runs the {@link Soak} in a JVM of its own, whose heap and threads are nobody else's. */
final class SoakTest {
  @Test
  void everyJobIsAccountedForAndNothingIsLeft() throws Exception {
    Path output = Path.of("soak.txt");
    Process soak =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:+UseSerialGC",
                "-XX:MarkSweepDeadRatio=0", // Together these make a heap reading exact.
                "-cp",
                System.getProperty("java.class.path"),
                Soak.class.getName(),
                Effort.LONG ? "10000000" : "100000",
                System.getProperty("stress.seed", "1"))
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      boolean exited = soak.waitFor(Effort.LONG ? 60 : 5, MINUTES);
      String report = Files.readString(output);
      System.out.print(report);
      assertThat(exited).as("the soak's JVM exits").isTrue();
      assertThat(soak.exitValue()).as(report).isZero();
    } finally {
      soak.destroyForcibly();
    }
  }
}
