package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Job;
import dev.errand.Task;
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A branch's body runs during a cancel, which must be announced once, after the body has left. */
@JCStressTest
@Outcome(id = "left cancelled, discarded", expect = ACCEPTABLE, desc = "The body had begun")
@Outcome(id = "cancelled, unopened", expect = ACCEPTABLE, desc = "The body never ran")
@State
public class BranchAgainstCancel {
  private final Stage stage = new Stage();
  private final Resource resource = new Resource();
  private final Job<?> job =
      stage.start(Task.race(List.of(Task.call(this::body))).onDiscard(Resource::discard));

  private Resource body() {
    StartLine.stagger();
    stage.heard.add("left");
    return resource.open();
  }

  @Actor
  public void worker() {
    stage.line.cross();
    stage.pool.runAll();
  }

  @Actor
  public void ui() {
    stage.line.cross();
    job.cancel();
    stage.ui.drain();
  }

  @Arbiter
  public void judge(LL_Result result) {
    result.r1 = stage.finish();
    result.r2 = resource.fate();
  }
}
