package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Job;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** A body runs while the UI thread cancels its job. */
@JCStressTest
@Outcome(id = "false, success, received", expect = ACCEPTABLE, desc = "Delivered first")
@Outcome(id = "true, cancelled, discarded", expect = ACCEPTABLE, desc = "The body had begun")
@Outcome(id = "true, cancelled, unopened", expect = ACCEPTABLE, desc = "The body never ran")
@State
public class FinishAgainstCancel {
  private final Stage stage = new Stage();
  private final Resource resource = new Resource();
  private final Job<?> job = stage.start(resource.task());

  @Actor
  public void worker() {
    stage.line.cross();
    stage.pool.runAll();
  }

  @Actor
  public void ui(LLL_Result result) {
    stage.line.cross();
    stage.ui.drain();
    result.r1 = job.cancel();
    stage.ui.drain();
  }

  @Arbiter
  public void judge(LLL_Result result) {
    result.r2 = stage.finish();
    result.r3 = resource.fate();
  }
}
