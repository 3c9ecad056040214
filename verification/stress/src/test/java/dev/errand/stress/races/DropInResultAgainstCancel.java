package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** The drop-in's body runs and its result is delivered while another thread cancels it. */
@JCStressTest
@Outcome(
    id = "true, onCancelled null, CancellationException",
    expect = ACCEPTABLE,
    desc = "Never ran")
@Outcome(
    id = "true, onCancelled value, CancellationException",
    expect = ACCEPTABLE,
    desc = "Running")
@Outcome(id = "false, onCancelled value, value", expect = ACCEPTABLE, desc = "On its way")
@Outcome(id = "false, onPostExecute value, value", expect = ACCEPTABLE, desc = "Delivered first")
@State
public class DropInResultAgainstCancel {
  private final StartLine line = new StartLine();
  private final DropIn task = new DropIn(() -> {});

  @Actor
  public void workerThenUi() {
    line.cross();
    task.pool.runAll();
    task.ui.drain();
  }

  @Actor
  public void canceller(LLL_Result result) {
    line.cross();
    result.r1 = task.cancel(false);
  }

  @Arbiter
  public void judge(LLL_Result result) {
    task.ui.drain();
    result.r2 = task.heard.toString();
    result.r3 = task.poll();
  }
}
