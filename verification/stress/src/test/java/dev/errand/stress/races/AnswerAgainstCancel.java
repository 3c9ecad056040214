package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Completer;
import dev.errand.Job;
import dev.errand.Task;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** A callback answers while its job is cancelled. The value is discarded exactly once. */
@JCStressTest
@Outcome(id = "true, cancelled, discarded", expect = ACCEPTABLE, desc = "Accepted, then dropped")
@Outcome(id = "false, aborted cancelled, discarded", expect = ACCEPTABLE, desc = "Too late")
@State
public class AnswerAgainstCancel {
  private final Stage stage = new Stage();
  private final Resource resource = new Resource();
  private final Job<?> job =
      stage.start(Task.<Resource>fromCallback(this::call).onDiscard(Resource::discard));
  private Completer<Resource> completer;

  public AnswerAgainstCancel() {
    stage.pool.runAll();
  }

  private void call(Completer<Resource> given) {
    completer = given;
    given.onCancel(() -> stage.heard.add("aborted"));
  }

  @Actor
  public void source(LLL_Result result) {
    stage.line.cross();
    result.r1 = completer.succeed(resource.open());
  }

  @Actor
  public void canceller() {
    stage.line.cross();
    job.cancel();
  }

  @Arbiter
  public void judge(LLL_Result result) {
    result.r2 = stage.finish();
    result.r3 = resource.fate();
  }
}
