package dev.errand;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** {@link Task#map}. Each child run is a worker that pulls one item after another. */
final class Mapping extends Op {
  private static final int EXACT_ITEMS = 1000;
  private static final long REPORT_NANOS = MILLISECONDS.toNanos(1);

  private static final long TINY_ITEM_NANOS = MICROSECONDS.toNanos(2);
  private static final long STEP_ASIDE_NANOS = MICROSECONDS.toNanos(500);

  private final Iterable<?> items;
  private final int parallelism;
  private final ContextStep<?, ?> step;

  Mapping(Iterable<?> items, int parallelism, ContextStep<?, ?> step) {
    this.items = requireNonNull(items, "items");
    this.parallelism = Checks.atLeastOne(parallelism, "parallelism");
    this.step = requireNonNull(step, "step");
  }

  @Override
  boolean resume(Run run, Turn turn) {
    Batch batch = new Batch(run);
    return batch.launch(Collections.singletonList(batch.worker(1)), turn);
  }

  private final class Batch extends Gather {
    /** Not the fork's own lock, which a cancel needs even while the iterator blocks. */
    private final Lock lock = new ReentrantLock();

    // Guarded by lock.
    private final List<@Nullable Object> results = new ArrayList<>();
    private @Nullable Iterator<?> iterator;
    private boolean exhausted;
    private long total = -1;
    private long done;
    private long reported;
    private long reportedAt;

    Batch(Run parent) {
      super(parent);
    }

    Task<?> worker(int number) {
      return new Task<>(new Worker(number), null, Traits.NONE);
    }

    @Override
    List<@Nullable Object> collect(List<Run> children) {
      return results;
    }

    private final class Worker extends Work {
      private final int number;
      private boolean calledNext;
      private long lastItemAt;

      /** The place in the results of the item in hand, or -1 for none. */
      private int index = -1;

      private @Nullable Object item;

      Worker(int number) {
        this.number = number;
      }

      @Override
      void perform(Run run) throws Exception {
        Object value = null;
        if (index >= 0) {
          value =
              step instanceof Step
                  ? ((Step<?, ?>) step).apply(Checks.cast(item))
                  : step.apply(Checks.cast(item), run.context().muted());
        }
        long now = run.environment().timer.nanoTime();
        acquire(now - lastItemAt < TINY_ITEM_NANOS);
        lastItemAt = now;
        try {
          if (index >= 0 && !run.isCancelled()) {
            results.set(index, value);
            done++;
          }
          pull(run);
          report(run, now);
        } finally {
          lock.unlock();
        }
      }

      /**
       * Tiny items go faster on one core than with the lock passed to and fro, so one steps aside.
       */
      @SuppressWarnings("LockNotBeforeTry")
      private void acquire(boolean tinyItem) {
        if (lock.tryLock()) {
          return;
        }
        if (tinyItem) {
          LockSupport.parkNanos(STEP_ASIDE_NANOS);
        }
        lock.lock();
      }

      /** Thins out the reports of a long and quick map, since each may wake the UI thread. */
      private void report(Run run, long now) {
        boolean due = done <= EXACT_ITEMS || index < 0 || now - reportedAt >= REPORT_NANOS;
        if (due && done > reported && !run.isCancelled()) {
          reported = done;
          reportedAt = now;
          run.execution.progress(new Progress(done, total, null));
        }
      }

      private void pull(Run run) {
        index = -1;
        item = null;
        if (exhausted || run.isCancelled()) {
          return;
        }
        exhausted = true; // Stays set if the iterator throws, so that nobody calls it again.
        if (iterator == null) {
          total = items instanceof Collection ? ((Collection<?>) items).size() : -1;
          iterator = items.iterator();
        }
        if (iterator.hasNext()) {
          item = iterator.next();
          index = results.size();
          results.add(null);
          exhausted = false;
        }
      }

      @Override
      boolean afterwards(Run run, Turn turn) {
        if (index < 0 || run.hasFailed()) {
          return true;
        }
        // Workers are added one by one, so there are never many more of them than items.
        if (!calledNext && number < parallelism) {
          calledNext = true;
          spawn(worker(number + 1), turn);
        }
        if (run.settings.executor != null) {
          turn.giveWay(); // A long map must not keep a shared lane to itself.
        }
        run.continueWith(this);
        return true;
      }
    }
  }
}
