package dev.errand.compat;

import dev.errand.Subscription;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Counts the process's unfinished tasks and plain runnables, for tests that wait on them. */
final class Idleness {
  private static volatile Idleness current = new Idleness();

  private final AtomicInteger unfinished = new AtomicInteger();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

  private Idleness() {}

  /** A runnable that is counted already, or that only runs others which are. */
  interface Counted extends Runnable {}

  /** One piece of work's place in the count. Taking or releasing it twice does nothing more. */
  static final class Hold {
    /** The count that it is in, which after a reset is one that nobody looks at. */
    private final AtomicReference<@Nullable Idleness> count = new AtomicReference<>();

    void take() {
      Idleness now = current;
      if (count.compareAndSet(null, now)) {
        now.unfinished.incrementAndGet();
      }
    }

    void release() {
      Idleness taken = count.getAndSet(null);
      if (taken != null && taken.unfinished.decrementAndGet() == 0) {
        for (Runnable listener : taken.listeners) {
          listener.run();
        }
      }
    }
  }

  static boolean isIdle() {
    return current.unfinished.get() == 0;
  }

  static void reset() {
    current.listeners.clear();
    current = new Idleness();
  }

  static Subscription onIdle(Runnable listener) {
    // A wrapper of its own, so that closing twice cannot remove another use of the same listener.
    Runnable entry = () -> tell(listener);
    List<Runnable> listeners = current.listeners;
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

  /** Gives {@code work} to {@code executor}, counted until it has run or been refused. */
  static void execute(Executor executor, Runnable work) {
    Objects.requireNonNull(work, "runnable == null");
    if (work instanceof Counted) {
      executor.execute(work);
      return;
    }
    Hold hold = new Hold();
    Counted counted =
        () -> {
          try {
            work.run();
          } finally {
            hold.release();
          }
        };
    hold.take();
    try {
      executor.execute(counted);
    } catch (RuntimeException | Error e) {
      hold.release();
      throw e;
    }
  }
}
