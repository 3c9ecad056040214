package dev.errand.compat;

import dev.errand.Subscription;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts the process's unfinished tasks and plain runnables, for tests that wait on them. */
final class Idleness {
  private static final AtomicInteger unfinished = new AtomicInteger();
  private static final List<Runnable> listeners = new CopyOnWriteArrayList<>();

  private Idleness() {}

  /** A runnable that is counted already, or that only runs others which are. */
  interface Counted extends Runnable {}

  static boolean isIdle() {
    return unfinished.get() == 0;
  }

  static Subscription onIdle(Runnable listener) {
    // A wrapper of its own, so that closing twice cannot remove another use of the same listener.
    Runnable entry = () -> tell(listener);
    listeners.add(entry);
    return () -> listeners.remove(entry);
  }

  /** A listener's failure must not unwind the task or the queue that happened to finish last. */
  private static void tell(Runnable listener) {
    try {
      listener.run();
    } catch (RuntimeException | Error e) {
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
    }
  }

  static void enter() {
    unfinished.incrementAndGet();
  }

  static void leave() {
    if (unfinished.decrementAndGet() == 0) {
      for (Runnable listener : listeners) {
        listener.run();
      }
    }
  }

  /** Gives {@code work} to {@code executor}, counted until it has run or been refused. */
  static void execute(Executor executor, Runnable work) {
    Objects.requireNonNull(work, "runnable == null");
    if (work instanceof Counted) {
      executor.execute(work);
      return;
    }
    CountedRunnable counted = new CountedRunnable(work);
    enter();
    try {
      executor.execute(counted);
    } catch (RuntimeException | Error e) {
      counted.finish();
      throw e;
    }
  }

  private static final class CountedRunnable implements Counted {
    private final Runnable work;

    /** An executor that runs it in place makes a failure look like a refusal as well. */
    private final AtomicBoolean finished = new AtomicBoolean();

    CountedRunnable(Runnable work) {
      this.work = work;
    }

    @Override
    public void run() {
      try {
        work.run();
      } finally {
        finish();
      }
    }

    void finish() {
      if (!finished.getAndSet(true)) {
        leave();
      }
    }
  }
}
