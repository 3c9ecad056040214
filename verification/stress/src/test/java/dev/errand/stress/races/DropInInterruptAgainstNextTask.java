package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** As {@link InterruptAgainstNextTask}, for the drop-in. */
@JCStressTest
@Outcome(id = "false, true", expect = ACCEPTABLE, desc = "Cancelled in its body")
@Outcome(id = "false, false", expect = ACCEPTABLE, desc = "The body had left")
@State
public class DropInInterruptAgainstNextTask {
  private final StartLine line = new StartLine();
  private final DropIn task = new DropIn(line::cross);
  private volatile boolean cancelReturned;

  @Actor
  public void worker(LL_Result result) {
    task.pool.runAll();
    StartLine.await(() -> cancelReturned);
    result.r1 = Thread.interrupted(); // What the thread's next task would find.
  }

  @Actor
  public void canceller(LL_Result result) {
    line.cross();
    result.r2 = task.cancel(true);
    cancelReturned = true;
  }
}
