package dev.errand.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One task at a time: each result starts the next. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class RoundTrip {
  private static final int TRIPS = 20;

  @Param({
    "Errand",
    "CompletableFuture/fixed",
    "CompletableFuture/fork-join",
    "Guava/fixed",
    "Guava/fork-join",
    "RxJava",
    "Bolts/fixed",
    "Bolts/fork-join",
    "Coroutines",
    "SwingWorker",
    "Executor/fixed",
    "Executor/fork-join"
  })
  public String library;

  private Library subject;

  @Setup
  public void setUp() {
    subject = Library.named(library);
  }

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
