package dev.errand.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.State;

/** The burst at two sizes. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class Scaling {
  private static final int LOT = 1000;

  @Param({"50000", "500000"})
  public int tasks;

  private final Library subject = Library.named("Errand");

  @Benchmark
  public void run() throws InterruptedException {
    Tally tally = new Tally(tasks);
    tally.await(
        () -> {
          // In equal lots, so that the JIT compiler makes the same code for both sizes.
          for (int lot = 0; lot < tasks / LOT; lot++) {
            Burst.start(subject, LOT, tally);
          }
        });
  }
}
