package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Job;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLLL_Result;

/** The UI thread delivers a success while another thread cancels. cancel() must tell the truth. */
@JCStressTest
@Outcome(id = "false, success, received, SUCCEEDED", expect = ACCEPTABLE, desc = "Delivered first")
@Outcome(id = "true, cancelled, discarded, CANCELLED", expect = ACCEPTABLE, desc = "Cancel first")
@State
public class DeliveryAgainstCancel {
  private final Stage stage = new Stage();
  private final Resource resource = new Resource();
  private final Job<?> job = stage.start(resource.task());

  public DeliveryAgainstCancel() {
    stage.pool.runAll();
  }

  @Actor
  public void ui() {
    stage.line.cross();
    stage.ui.drain();
  }

  @Actor
  public void canceller(LLLL_Result result) {
    stage.line.cross();
    result.r1 = job.cancel();
  }

  @Arbiter
  public void judge(LLLL_Result result) {
    result.r2 = stage.finish();
    result.r3 = resource.fate();
    result.r4 = job.status();
  }
}
