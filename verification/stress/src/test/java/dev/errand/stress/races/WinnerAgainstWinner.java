package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Task;
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** Both branches of a race finish at once. One value is delivered and the other discarded. */
@JCStressTest
@Outcome(id = "success, received, (discarded|unopened)", expect = ACCEPTABLE, desc = "Left won")
@Outcome(id = "success, (discarded|unopened), received", expect = ACCEPTABLE, desc = "Right won")
@State
public class WinnerAgainstWinner {
  private final Stage stage = new Stage();
  private final Inbox otherPool = new Inbox();
  private final Resource left = new Resource();
  private final Resource right = new Resource();

  public WinnerAgainstWinner() {
    stage.start(Task.race(List.of(left.task(), right.task().on(otherPool))));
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
    result.r2 = left.fate();
    result.r3 = right.fate();
  }
}
