package dev.errand.stress.races;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Lanes;
import java.util.concurrent.Executor;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Work reaches a pool whose real thread, the second party here, is on its way to sleep. */
@JCStressTest
@Outcome(
    id = "true",
    expect = ACCEPTABLE,
    desc = "It ran well before the thread's ten idle seconds")
@State
public class SubmitAgainstWorkerParking {
  private static final Executor POOL =
      Lanes.pool(
          work -> {
            Thread thread = new Thread(work);
            thread.setDaemon(true);
            return thread;
          });

  private volatile boolean ran;

  @Actor
  public void submitter(L_Result result) {
    StartLine.stagger(); // The sample before this one has just left the worker with nothing to do.
    long start = System.nanoTime();
    POOL.execute(() -> ran = true);
    StartLine.await(() -> ran);
    result.r1 = System.nanoTime() - start < SECONDS.toNanos(5);
  }
}
