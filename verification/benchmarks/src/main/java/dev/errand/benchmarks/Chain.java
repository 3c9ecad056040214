package dev.errand.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Ten steps under a timeout, alone and a thousand at once. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class Chain {
  private static final int MANY = 1000;

  @Param({
    "Errand",
    "CompletableFuture/fixed",
    "CompletableFuture/fork-join",
    "Guava/fixed",
    "Guava/fork-join",
    "RxJava",
    "Coroutines"
  })
  public String library;

  private Library subject;

  @Setup
  public void setUp() {
    subject = Library.named(library);
  }

  @Benchmark
  @OperationsPerInvocation(MANY)
  public void alone() throws InterruptedException {
    Tally tally = new Tally(MANY);
    tally.await(() -> next(tally));
  }

  @Benchmark
  @OperationsPerInvocation(MANY)
  public void together() throws InterruptedException {
    Tally tally = new Tally(MANY);
    tally.await(
        () -> {
          for (int i = 0; i < MANY; i++) {
            start(tally);
          }
        });
  }

  private void next(Tally tally) {
    start(
        result -> {
          tally.accept(result);
          if (!tally.isComplete()) {
            next(tally);
          }
        });
  }

  private void start(Library.Sink onResult) {
    subject.chain(
        () -> 0,
        value -> value + 1,
        result -> {
          if (result == Library.STEPS) {
            onResult.accept(result);
          }
        });
  }
}
