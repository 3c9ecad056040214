package dev.errand.benchmarks;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A benchmark of something that all the libraries can do. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public abstract class EveryLibrary {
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

  Library subject;

  @Setup
  public void setUp() {
    subject = Library.named(library);
  }
}
