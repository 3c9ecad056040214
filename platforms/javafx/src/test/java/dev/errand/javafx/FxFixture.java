package dev.errand.javafx;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.errand.Action;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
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

  /** Runs one event, and then the events that it posted. */
  static void event(Action action) throws Exception {
    get(
        () -> {
          action.run();
          return null;
        });
  }

  static <T> T get(Callable<T> question) throws Exception {
    T answer = ask(question);
    ask(() -> null);
    return answer;
  }

  private static <T> T ask(Callable<T> question) throws Exception {
    FutureTask<T> answer = new FutureTask<>(question);
    Platform.runLater(answer);
    return answer.get(20, SECONDS);
  }
}
