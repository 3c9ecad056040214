package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** Two jobs finish after the UI thread has quit. Neither may rely on the other's refused post. */
@JCStressTest
@Outcome(id = "nothing, discarded, discarded", expect = ACCEPTABLE, desc = "Both were released")
@State
public class SendAgainstRefusal {
  private final Stage stage = new Stage();
  private final Inbox otherPool = new Inbox();
  private final Resource first = new Resource();
  private final Resource second = new Resource();

  public SendAgainstRefusal() {
    stage.start(first.task());
    stage.start(second.task().on(otherPool));
    stage.ui.quit();
  }

  @Actor
  public void worker() {
    stage.line.cross();
    stage.pool.runAll();
  }

  @Actor
  public void otherWorker() {
    stage.line.cross();
    otherPool.runAll();
  }

  @Arbiter
  public void judge(LLL_Result result) {
    result.r1 = stage.finish();
    result.r2 = first.fate();
    result.r3 = second.fate();
  }
}
