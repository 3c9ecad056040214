package dev.errand.swing;

import static java.util.Objects.requireNonNull;

import dev.errand.UiThread;
import java.awt.EventQueue;

/** The event dispatch thread. AWT ends an idle one and starts another, so none is remembered. */
enum EventThread implements UiThread {
  INSTANCE;

  @Override
  public boolean isCurrent() {
    return EventQueue.isDispatchThread();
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
