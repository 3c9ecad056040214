package dev.errand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@link Task#map}. Each child run is a worker that pulls one item after another. */
final class Mapping extends Op {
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
    private final Object lock = new Object();

    // Guarded by lock.
    private final List<@Nullable Object> results = new ArrayList<>();
    private @Nullable Iterator<?> iterator;
    private boolean exhausted;
    private long total = -1;
    private long done;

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

      /** The place in the results of the item in hand, or -1 for none. */
      private int index = -1;

      private @Nullable Object item;

      Worker(int number) {
        this.number = number;
      }

      @Override
      void perform(Run run) throws Exception {
        if (index < 0) {
          synchronized (lock) {
            pull(run);
          }
          return;
        }
        Object value =
            step instanceof Step
                ? ((Step<?, ?>) step).apply(Checks.cast(item))
                : step.apply(Checks.cast(item), run.context().muted());
        synchronized (lock) {
          results.set(index, value);
          if (!run.isCancelled()) {
            run.execution.progress(new Progress(++done, total, null));
          }
          pull(run);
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
