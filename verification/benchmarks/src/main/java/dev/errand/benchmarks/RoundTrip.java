package dev.errand.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** One task at a time: each result starts the next. */
public class RoundTrip extends EveryLibrary {
  private static final int TRIPS = 20;

  @Benchmark
  @OperationsPerInvocation(TRIPS)
  public void run() throws InterruptedException {
    Tally tally = new Tally(TRIPS);
    tally.await(() -> next(tally));
  }

  private void next(Tally tally) {
    subject.one(
        () -> 1,
        result -> {
          tally.accept(result);
          if (!tally.isComplete()) {
            next(tally);
          }
        });
  }
}
