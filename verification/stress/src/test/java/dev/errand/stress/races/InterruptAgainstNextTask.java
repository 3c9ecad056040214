package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Job;
import dev.errand.Task;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A cancel interrupts a body that is leaving, on an executor that does not clear interrupts. */
@JCStressTest
@Outcome(id = "false, true", expect = ACCEPTABLE, desc = "The interrupt reached only the body")
@Outcome(id = "false, false", expect = ACCEPTABLE, desc = "The body saw no interrupt")
@State
public class InterruptAgainstNextTask {
  private final Stage stage = new Stage();
  private final Job<?> job = stage.start(Task.call(this::body));
  private volatile boolean cancelReturned;
  private boolean bodyInterrupted;

  private Resource body() {
    stage.line.cross();
    bodyInterrupted = Thread.currentThread().isInterrupted();
    return new Resource();
  }

  @Actor
  public void worker(LL_Result result) {
    stage.pool.runAll();
    StartLine.await(() -> cancelReturned);
    result.r1 = Thread.interrupted(); // What the thread's next task would find.
    result.r2 = bodyInterrupted;
  }

  @Actor
  public void canceller() {
    stage.line.cross();
    job.cancel();
    cancelReturned = true;
  }
}
