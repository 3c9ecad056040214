package dev.errand.compat;

import dev.errand.Scope;
import dev.errand.Subscription;
import dev.errand.Task;
import java.util.ArrayDeque;
import java.util.Queue;

/** Ties one task to a scope. It belongs to the UI thread, except for {@link #isClosed}. */
final class Binding {
  /** Its success is delivered when the scope is next active, which is all that it is for. */
  private static final Task<Boolean> TURN = Task.value(true).named("held AsyncTask callback");

  private final AsyncTask<?, ?, ?> task;
  private final Scope scope;

  /** While this is not empty, exactly one TURN is outstanding. */
  private final Queue<Runnable> held = new ArrayDeque<>();

  private final Subscription closing;

  Binding(AsyncTask<?, ?, ?> task, Scope scope) {
    this.task = task;
    this.scope = scope;
    this.closing = scope.onClose(this::abandon); // Runs it now if the scope has closed.
  }

  boolean isClosed() {
    return scope.isClosed();
  }

  /**
   * Runs {@code callback} now, or once the scope is active and earlier ones have run. After the
   * scope has closed it still runs, to keep the task's status, and must itself skip the screen.
   */
  void deliver(Runnable callback) {
    if (isClosed() || (scope.isActive() && held.isEmpty())) {
      callback.run();
      return;
    }
    held.add(callback);
    if (held.size() == 1) {
      awaitTurn();
    }
  }

  private void awaitTurn() {
    scope.start(TURN).onSuccess(unused -> takeTurn());
  }

  /** One callback a turn, so that the scope's own rules cover one that throws, pauses or closes. */
  private void takeTurn() {
    Runnable callback = held.remove();
    if (!held.isEmpty()) {
      awaitTurn();
    }
    callback.run();
  }

  /** The task is ending: the scope must neither keep it nor cancel it. */
  void spareTask() {
    closing.close();
  }

  private void abandon() {
    task.cancel(true);
    while (!held.isEmpty()) {
      held.remove().run();
    }
  }
}
