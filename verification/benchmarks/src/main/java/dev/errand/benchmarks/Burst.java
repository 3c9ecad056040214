package dev.errand.benchmarks;

import java.awt.EventQueue;
import java.util.concurrent.CompletableFuture;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.State;

/** Many empty tasks started in one UI turn. */
public class Burst extends EveryLibrary {
  static final int TASKS = 50_000;

  /** JMH reports these as sums over the measured iterations. */
  @State(org.openjdk.jmh.annotations.Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Stalls {
    public long longestWaitNanos;
    public long bursts;
  }

  @Benchmark
  @OperationsPerInvocation(TASKS)
  public void run(Stalls stalls) throws InterruptedException {
    Tally tally = new Tally(TASKS);
    Probe probe = new Probe(tally);
    tally.await(
        () -> {
          start(subject, TASKS, tally);
          probe.post();
        });
    stalls.longestWaitNanos += probe.longestWait();
    stalls.bursts++;
  }

  static void start(Library subject, int tasks, Tally tally) {
    for (int i = 0; i < tasks; i++) {
      subject.one(() -> 1, tally);
    }
  }

  /** Another UI event, which queues up again each time it runs until the last result is in. */
  private static final class Probe implements Runnable {
    private final Tally tally;
    private final CompletableFuture<Long> result = new CompletableFuture<>();
    private long postedAt;
    private long longest;

    Probe(Tally tally) {
      this.tally = tally;
    }

    void post() {
      postedAt = System.nanoTime();
      EventQueue.invokeLater(this);
    }

    @Override
    public void run() {
      longest = Math.max(longest, System.nanoTime() - postedAt);
      if (tally.isComplete()) {
        result.complete(longest);
      } else {
        post();
      }
    }

    long longestWait() {
      return result.join();
    }
  }
}
