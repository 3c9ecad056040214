package dev.errand.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A million progress updates, until the UI has seen the last. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class Updates {
  private static final int UPDATES = 1_000_000;

  @Param({"Errand", "RxJava", "Coroutines", "SwingWorker"})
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
            subject.progress(
                UPDATES,
                done -> {
                  if (done == UPDATES) {
                    tally.accept(done);
                  }
                }));
  }
}
