package dev.errand.javafx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.errand.UiThread;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import javafx.application.Platform;
import org.junit.jupiter.api.Test;

final class FxThreadTest extends FxFixture {
  @Test
  void rejectsWorkBeforeJavaFxStartsAndAfterItExits() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(java, "-cp", classPath, Lifetime.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly("JavaFX has not started", "accepted", "JavaFX has exited");
  }

  /** JavaFX starts only once, so this needs a JVM of its own. */
  static final class Lifetime {
    private static final UiThread UI = FxScopes.uiThread();

    private Lifetime() {}

    public static void main(String[] args) throws Exception {
      post();
      CompletableFuture<Thread> fxThread = new CompletableFuture<>();
      Platform.startup(() -> fxThread.complete(UI.isCurrent() ? Thread.currentThread() : null));
      post();
      Platform.exit();
      fxThread.get().join(10_000);
      post();
    }

    private static void post() {
      try {
        UI.execute(() -> {});
        System.out.println("accepted");
      } catch (RejectedExecutionException rejected) {
        System.out.println(rejected.getMessage().split("\\.", 2)[0]);
      }
    }
  }
}
