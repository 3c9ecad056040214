package dev.errand.compat;

import dev.errand.Scope;
import dev.errand.compat.AsyncTask.Status;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The UI half of one task: its status, and the way from any thread to its callbacks. */
final class Callbacks<U, R> {
  private final AsyncTask<?, U, R> task;

  /** PENDING -> RUNNING -> FINISHED, or PENDING -> FINISHED if cancelled and never executed. */
  private final AtomicReference<Status> status = new AtomicReference<>(Status.PENDING);

  private final Idleness.Hold busy = new Idleness.Hold();

  /** Fixed at first need, so that a late callback cannot stray into the next test's UI thread. */
  private volatile @Nullable Host host;

  // Written on the UI thread.
  private volatile @Nullable Binding binding;
  private volatile boolean endArrived;

  Callbacks(AsyncTask<?, U, R> task) {
    this.task = task;
  }

  Host host() {
    Host known = host;
    if (known == null) {
      known = Host.current();
      host = known;
    }
    return known;
  }

  Status status() {
    return Objects.requireNonNull(status.get());
  }

  boolean hasEndArrived() {
    return endArrived;
  }

  /** Moves to RUNNING and calls onPreExecute. Does neither, and says so, if the screen is gone. */
  boolean begin() {
    host(); // With no UI thread, fail before anything has changed.
    if (isAbandoned()) {
      return false;
    }
    if (!status.compareAndSet(Status.PENDING, Status.RUNNING)) {
      throw new IllegalStateException(
          task.getClass().getName()
              + " is already "
              + status()
              + ". An AsyncTask runs only once: make a new instance for each run.");
    }
    task.onPreExecute();
    return true;
  }

  void bind(Scope scope) {
    if (!host().isCurrent()) {
      throw new IllegalStateException(
          "AsyncTasks.bind() was called on thread \""
              + Thread.currentThread().getName()
              + "\". Call it on the UI thread that gets the task's callbacks.");
    }
    if (binding != null) {
      throw new IllegalStateException(task.getClass().getName() + " is already bound to a scope.");
    }
    if (!endArrived) {
      binding = new Binding(task, scope);
    }
  }

  void postProgress(U @Nullable [] values) {
    post(
        () ->
            deliver(
                () -> {
                  if (!isAbandoned()) {
                    task.onProgressUpdate(values);
                  }
                }));
  }

  void postEnd(@Nullable R result) {
    boolean posted =
        post(
            () -> {
              endArrived = true;
              try {
                deliver(() -> end(result));
              } finally {
                // Even if a paused scope now holds it: a test that waits for idleness would never
                // get to resume the screen.
                markIdle();
              }
            });
    if (!posted) {
      markIdle();
    }
  }

  private void end(@Nullable R result) {
    Binding bound = binding;
    if (bound != null) {
      bound.spareTask();
    }
    if (!isAbandoned()) {
      if (task.isCancelled()) {
        task.onCancelled(result);
      } else {
        task.onPostExecute(result);
      }
    }
    status.set(Status.FINISHED);
  }

  /** Returns false if the UI thread has quit, which leaves nobody to tell. */
  private boolean post(Runnable callback) {
    try {
      host().post(callback);
      return true;
    } catch (RejectedExecutionException e) {
      return false;
    }
  }

  private void deliver(Runnable callback) {
    Binding bound = binding;
    if (bound == null) {
      callback.run();
    } else {
      bound.deliver(callback);
    }
  }

  private boolean isAbandoned() {
    Binding bound = binding;
    return bound != null && bound.isClosed();
  }

  void markBusy() {
    busy.take();
  }

  void markIdle() {
    busy.release();
  }
}
