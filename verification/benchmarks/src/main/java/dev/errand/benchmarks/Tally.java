package dev.errand.benchmarks;

import static java.util.concurrent.TimeUnit.MINUTES;

import java.awt.EventQueue;
import java.util.concurrent.CountDownLatch;

/** Counts results on the event thread, and lets the benchmark's thread wait for them all. */
final class Tally implements Library.Sink {
  static {
    AsIfAWindowWereOpen.begin();
  }

  private final CountDownLatch done = new CountDownLatch(1);
  private int left;

  Tally(int expected) {
    left = expected;
  }

  @Override
  public void accept(Integer result) {
    if (--left == 0) {
      if (!EventQueue.isDispatchThread()) {
        throw new AssertionError("A result arrived off the event thread");
      }
      done.countDown();
    }
  }

  boolean isComplete() {
    return left == 0;
  }

  /** Runs {@code start} on the event thread, and waits. */
  void await(Runnable start) throws InterruptedException {
    EventQueue.invokeLater(start);
    if (!done.await(2, MINUTES)) {
      throw new AssertionError("Results are missing");
    }
  }
}
