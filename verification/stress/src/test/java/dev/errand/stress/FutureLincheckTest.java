package dev.errand.stress;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.errand.Environment;
import dev.errand.Task;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Lincheck: whatever two threads do to a submitted task's future, it looks like one at a time. */
@ResourceLock("Lincheck")
public final class FutureLincheckTest {
  @Test
  void theFutureIsLinearizable() {
    new ModelCheckingOptions()
        .threads(2)
        .actorsBefore(0)
        .actorsPerThread(2)
        .actorsAfter(1)
        .iterations(Effort.LONG ? 50 : 10)
        .invocationsPerIteration(Effort.LONG ? 400 : 100)
        .sequentialSpecification(Model.class)
        .check(Submitted.class);
  }

  /** The real thing. */
  public static final class Submitted {
    private Runnable body;
    private final Future<String> future =
        Task.call(() -> "value").submit(Environment.defaults().withPool(work -> body = work));

    @Operation(nonParallelGroup = "an executor runs its work once")
    public void finish() {
      body.run();
    }

    @Operation
    public boolean cancel() {
      return future.cancel(true);
    }

    @Operation
    public boolean isDone() {
      return future.isDone();
    }

    @Operation
    public boolean isCancelled() {
      return future.isCancelled();
    }

    @Operation
    public String poll() throws InterruptedException, ExecutionException {
      try {
        return future.get(0, SECONDS);
      } catch (TimeoutException e) {
        return "pending";
      } catch (CancellationException e) {
        return "cancelled";
      }
    }
  }

  /** What {@link Future} promises. */
  public static final class Model {
    private String state = "pending";

    public void finish() {
      if (!isDone()) {
        state = "value";
      }
    }

    public boolean cancel() {
      if (isDone()) {
        return false;
      }
      state = "cancelled";
      return true;
    }

    public boolean isDone() {
      return !state.equals("pending");
    }

    public boolean isCancelled() {
      return state.equals("cancelled");
    }

    public String poll() {
      return state;
    }
  }
}
