package dev.errand.javafx;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.errand.Action;
import dev.errand.Scope;
import dev.errand.Task;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import javafx.application.Platform;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.OS;

/** Starts JavaFX where there is a display, and lets a test step its thread from outside. */
abstract class FxFixture {
  private static final String SKIPPED =
      "Skipping JavaFX's real-window tests: there is no display. Try xvfb-run mvn verify.";
  private static final boolean STARTED = start();

  final BlockingQueue<Object> log = new LinkedBlockingQueue<>();

  private static boolean start() {
    if (OS.LINUX.isCurrentOs() && System.getenv().getOrDefault("DISPLAY", "").isEmpty()) {
      System.err.println(SKIPPED);
      return false;
    }
    Platform.setImplicitExit(false);
    Platform.startup(() -> {});
    return true;
  }

  @BeforeEach
  void needsADisplay() {
    assumeTrue(STARTED, SKIPPED);
  }

  /** Waits for the next entry of the log. */
  Object next() throws InterruptedException {
    return log.poll(10, SECONDS);
  }

  /** Runs one event, after all pending deliveries and followed by its own. */
  static void event(Action action) throws Exception {
    get(
        () -> {
          action.run();
          return null;
        });
  }

  static <T> T get(Callable<T> question) throws Exception {
    awaitDeliveries();
    FutureTask<T> asked = new FutureTask<>(question);
    Platform.runLater(asked);
    try {
      return asked.get(20, SECONDS);
    } finally {
      awaitDeliveries();
    }
  }

  /** Waits for a job whose outcome is queued behind everything that is pending now. */
  private static void awaitDeliveries() throws Exception {
    CompletableFuture<Scope> last = new CompletableFuture<>();
    Platform.runLater(
        () -> {
          Scope scope = Scope.create(FxScopes.uiThread());
          scope.start(Task.value(scope)).onSuccess(last::complete).onFinished(scope::close);
        });
    last.get(20, SECONDS);
  }
}
