package dev.errand.javafx;

import static java.util.Objects.requireNonNull;

import dev.errand.UiThread;
import java.util.concurrent.RejectedExecutionException;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/** The JavaFX Application Thread. */
final class FxThread implements UiThread {
  static final FxThread INSTANCE = new FxThread();

  /** The thread, once it has been seen. JavaFX starts only one, and never again after an exit. */
  private volatile @Nullable Thread thread;

  private FxThread() {}

  @Override
  public boolean isCurrent() {
    if (thread == null && Platform.isFxApplicationThread()) {
      thread = Thread.currentThread();
    }
    return Thread.currentThread().equals(thread);
  }

  @Override
  public void execute(Runnable action) {
    requireNonNull(action, "action");
    // After an exit runLater() drops its argument and says nothing.
    Thread seen = thread;
    if (seen != null && !seen.isAlive()) {
      throw new RejectedExecutionException("JavaFX has exited");
    }
    try {
      Platform.runLater(action);
    } catch (IllegalStateException notStarted) {
      throw new RejectedExecutionException(
          "JavaFX has not started. Call Application.launch() or Platform.startup() first.",
          notStarted);
    }
  }

  void check(String call) {
    if (!isCurrent()) {
      throw new IllegalStateException(
          call
              + " was called on thread \""
              + Thread.currentThread().getName()
              + "\". Call it on the FX thread, for example from Platform.runLater().");
    }
  }

  @Override
  public String toString() {
    return "the JavaFX Application Thread";
  }
}
