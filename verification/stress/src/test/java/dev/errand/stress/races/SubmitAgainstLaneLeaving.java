package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Lanes;
import dev.errand.Task;
import java.util.concurrent.Executor;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Work joins a serial lane while the lane is giving its thread back. */
@JCStressTest
@Outcome(id = "first second", expect = ACCEPTABLE, desc = "Both ran, in order")
@State
public class SubmitAgainstLaneLeaving {
  private final Stage stage = new Stage();
  private final Executor lane = Lanes.serial();
  private final Task<?> second = Task.run(() -> stage.heard.add("second")).on(lane);

  public SubmitAgainstLaneLeaving() {
    var unused = Task.run(() -> stage.heard.add("first")).on(lane).submit(stage.environment);
  }

  @Actor
  public void worker() {
    stage.line.cross();
    stage.pool.runAll();
  }

  @Actor
  public void submitter() {
    stage.line.cross();
    var unused = second.submit(stage.environment);
  }

  @Arbiter
  public void judge(L_Result result) {
    result.r1 = stage.finish();
  }
}
