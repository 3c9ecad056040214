package dev.errand.androidbenchmarks;

import static java.util.concurrent.TimeUnit.MINUTES;

import android.os.Handler;
import android.os.Looper;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The cost of a task that does nothing, from its start to its result on the main thread. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class EmptyTasks {
  private static final int BURST = 1_000;
  private static final int TRIPS = 100;

  @Param public Contender contender;

  @Param({"true", "false"})
  public boolean serial;

  private Handler main;
  private Contender.Starter starter;

  @Setup
  public void setUp() {
    main = new Handler(Looper.getMainLooper());
    starter = contender.starter(serial);
  }

  /** All are started in one turn of the main thread. */
  @Benchmark
  @OperationsPerInvocation(BURST)
  public void burst() throws InterruptedException {
    run(BURST, BURST);
  }

  /** Each result starts the next. */
  @Benchmark
  @OperationsPerInvocation(TRIPS)
  public void oneAtATime() throws InterruptedException {
    run(TRIPS, 1);
  }

  private void run(int tasks, int atOnce) throws InterruptedException {
    Batch batch = new Batch(tasks);
    main.post(() -> batch.start(atOnce));
    if (!batch.done.await(1, MINUTES)) {
      throw new AssertionError("Results are missing");
    }
  }

  /** Belongs to the main thread, except for its latch. */
  private final class Batch implements Consumer<Integer> {
    final CountDownLatch done = new CountDownLatch(1);
    private int unstarted;
    private int unheard;

    Batch(int tasks) {
      unstarted = tasks;
      unheard = tasks;
    }

    void start(int tasks) {
      for (int i = 0; i < tasks; i++) {
        unstarted--;
        starter.start(this);
      }
    }

    @Override
    public void accept(Integer result) {
      unheard -= result;
      if (unstarted > 0) {
        start(1);
      } else if (unheard == 0) {
        if (!main.getLooper().isCurrentThread()) {
          throw new AssertionError("A result arrived off the main thread");
        }
        done.countDown();
      }
    }
  }
}
