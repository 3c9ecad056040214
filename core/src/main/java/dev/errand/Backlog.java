package dev.errand;

import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The pool's lock-free queue, from which cancelled runs are swept in batches. */
final class Backlog {
  private final Queue<Runnable> items = new ConcurrentLinkedQueue<>();

  /** Cancels to go until the next sweep. Guarded by this. */
  private int untilSweep;

  void add(Runnable work) {
    items.add(work);
  }

  @Nullable Runnable poll() {
    return items.poll();
  }

  boolean remove(Runnable work) {
    return items.remove(work);
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  /** Sweeps once half of the last sweep's survivors could be dead: constant time per cancel. */
  synchronized void noteCancelled() {
    if (--untilSweep > 0) {
      return;
    }
    int survivors = 0;
    for (Iterator<Runnable> each = items.iterator(); each.hasNext(); ) {
      Runnable work = each.next();
      if (work instanceof Run && ((Run) work).isCancelled()) {
        each.remove();
      } else {
        survivors++;
      }
    }
    untilSweep = survivors / 2;
  }
}
