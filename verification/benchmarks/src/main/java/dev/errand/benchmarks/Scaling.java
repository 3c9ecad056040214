package dev.errand.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.State;

/** The burst at two sizes. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class Scaling {
  @Param({"50000", "500000"})
  public int tasks;

  private final Library subject = Library.named("Errand");

  @Benchmark
  public void run() throws InterruptedException {
    Tally tally = new Tally(tasks);
    tally.await(() -> Burst.start(subject, tasks, tally));
  }
}
