package dev.errand;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** What keeps a JVM alive, seen from outside it. */
class ExitTest {
  @Test
  void outliveScopeWorkFinishesBeforeTheJvmExits() throws Exception {
    assertThat(outputOf("return")).containsExactly("saved");
  }

  @Test
  void outliveScopeWorkFinishesBeforeSystemExitDoes() throws Exception {
    assertThat(outputOf("exit")).containsExactly("saved");
  }

  @Test
  void idleThreadsAndOtherWorkNeverKeepAJvmAlive() throws Exception {
    assertThat(outputOf("idle")).isEmpty();
  }

  private static List<String> outputOf(String mode) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName(),
                mode)
            .start();
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      assertThat(process.waitFor(8, SECONDS)).as("exited before idle threads time out").isTrue();
      assertThat(process.exitValue()).isZero();
      return output.lines().toList();
    } finally {
      process.destroyForcibly();
    }
  }

  static final class Program {
    @SuppressWarnings("FutureReturnValueIgnored")
    public static void main(String[] args) throws Exception {
      Task.call(() -> "starts a worker and the timer").timeout(1, DAYS).await();
      Task.run(() -> new CountDownLatch(1).await()).submit();
      if (args[0].equals("idle")) {
        return;
      }
      Thread main = Thread.currentThread();
      CountDownLatch exiting = new CountDownLatch(1);
      Runtime.getRuntime().addShutdownHook(new Thread(exiting::countDown));
      Action untilTheEnd = args[0].equals("exit") ? exiting::await : main::join;
      try (Scope scope = Scope.create(EventLoop.create())) {
        scope.start(
            Task.run(untilTheEnd)
                .thenTask(
                    unused -> Task.run(() -> System.out.println("saved")).delay(200, MILLISECONDS))
                .outliveScope());
      }
      if (args[0].equals("exit")) {
        System.exit(0);
      }
    }
  }
}
