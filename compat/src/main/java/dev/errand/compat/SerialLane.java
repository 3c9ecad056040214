package dev.errand.compat;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Runs work in order on one borrowed thread, which it keeps until the queue is empty. Unlike core's
 * lanes it lets a failure escape to the pool, since that is how a task's failure crashes an app.
 */
final class SerialLane implements Executor {
  private final Executor pool;
  private final Idleness.Counted drain = this::drain;

  // Guarded by this.
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private boolean draining;

  SerialLane(Executor pool) {
    this.pool = pool;
  }

  @Override
  public void execute(Runnable work) {
    Idleness.execute(this::enqueue, work);
  }

  private synchronized void enqueue(Runnable work) {
    // The thread comes first: if none can be had, the caller is told and nothing is left queued.
    borrowThread();
    waiting.add(work);
  }

  private synchronized void borrowThread() {
    if (!draining) {
      pool.execute(drain);
      draining = true;
    }
  }

  private void drain() {
    for (Runnable work = next(); work != null; work = next()) {
      Thread.interrupted(); // Each starts with a clear flag, as it would on the pool itself.
      try {
        work.run();
      } catch (Throwable t) {
        replaceThread();
        throw t;
      }
    }
  }

  private synchronized @Nullable Runnable next() {
    draining = !waiting.isEmpty();
    return waiting.poll();
  }

  private synchronized void replaceThread() {
    draining = false;
    borrowThread();
  }
}
