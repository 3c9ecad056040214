package dev.errand.swing;

import static java.util.Objects.requireNonNull;

import dev.errand.UiThread;
import java.awt.EventQueue;
import org.jspecify.annotations.Nullable;

/** The event dispatch thread. AWT ends an idle one and starts another. */
final class EventThread implements UiThread {
  static final EventThread INSTANCE = new EventThread();

  /**
   * Saves asking AWT, which takes a lock. An event thread stays one for life, and a thread can only
   * find itself here if it put itself here, so the race is harmless.
   */
  private @Nullable Thread lastSeen;

  private EventThread() {}

  @Override
  public boolean isCurrent() {
    if (lastSeen == Thread.currentThread()) {
      return true;
    }
    boolean current = EventQueue.isDispatchThread();
    if (current) {
      lastSeen = Thread.currentThread();
    }
    return current;
  }

  @Override
  public void execute(Runnable action) {
    EventQueue.invokeLater(requireNonNull(action, "action"));
  }

  void check(String call) {
    if (!isCurrent()) {
      throw new IllegalStateException(
          call
              + " was called on thread \""
              + Thread.currentThread().getName()
              + "\". Call it on the event thread, for example from SwingUtilities.invokeLater().");
    }
  }

  @Override
  public String toString() {
    return "the Swing event thread";
  }
}
