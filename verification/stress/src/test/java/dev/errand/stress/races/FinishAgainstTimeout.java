package dev.errand.stress.races;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A body runs while its time runs out. */
@JCStressTest
@Outcome(id = "success, received", expect = ACCEPTABLE, desc = "In time")
@Outcome(id = "TimeoutException, discarded", expect = ACCEPTABLE, desc = "The body had begun")
@Outcome(id = "TimeoutException, unopened", expect = ACCEPTABLE, desc = "The body never ran")
@State
public class FinishAgainstTimeout {
  private final Stage stage = new Stage();
  private final Resource resource = new Resource();

  public FinishAgainstTimeout() {
    stage.start(resource.task().timeout(1, SECONDS));
  }

  @Actor
  public void worker() {
    stage.line.cross();
    stage.pool.runAll();
  }

  @Actor
  public void timer() {
    stage.line.cross();
    stage.alarms.runAll();
  }

  @Arbiter
  public void judge(LL_Result result) {
    result.r1 = stage.finish();
    result.r2 = resource.fate();
  }
}
