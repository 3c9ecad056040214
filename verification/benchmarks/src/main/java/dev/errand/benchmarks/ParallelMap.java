package dev.errand.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A trivial step over 100,000 items. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class ParallelMap {
  private static final List<Integer> ITEMS = IntStream.range(0, 100_000).boxed().toList();

  @Param({
    "Errand",
    "CompletableFuture/fixed",
    "CompletableFuture/fork-join",
    "Guava/fixed",
    "Guava/fork-join",
    "RxJava",
    "Bolts/fixed",
    "Bolts/fork-join",
    "Coroutines"
  })
  public String library;

  private Library subject;

  @Setup
  public void setUp() {
    subject = Library.named(library);
  }

  @Benchmark
  public void run() throws InterruptedException {
    Tally tally = new Tally(1);
    tally.await(
        () ->
            subject.map(
                ITEMS,
                item -> item + 1,
                results -> {
                  if (results.get(ITEMS.size() - 1) == ITEMS.size()) {
                    tally.accept(1);
                  }
                }));
  }
}
