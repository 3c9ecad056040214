package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A body runs while its scope closes. */
@JCStressTest
@Outcome(id = "success closed, received", expect = ACCEPTABLE, desc = "Delivered first")
@Outcome(id = "closed, discarded", expect = ACCEPTABLE, desc = "The body had begun")
@Outcome(id = "closed, unopened", expect = ACCEPTABLE, desc = "The body never ran")
@State
public class FinishAgainstClose {
  private final Stage stage = new Stage();
  private final Resource resource = new Resource();

  public FinishAgainstClose() {
    stage.start(resource.task());
  }

  @Actor
  public void worker() {
    stage.line.cross();
    stage.pool.runAll();
  }

  @Actor
  public void ui() {
    stage.line.cross();
    stage.ui.drain();
    stage.ui.play(stage.scope::close);
    stage.heard.add("closed");
  }

  @Arbiter
  public void judge(LL_Result result) {
    result.r1 = stage.finish();
    result.r2 = resource.fate();
  }
}
