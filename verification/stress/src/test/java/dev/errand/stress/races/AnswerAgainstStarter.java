package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Completer;
import dev.errand.Task;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A callback answers while its starter is returning. Exactly one of them carries the value on. */
@JCStressTest
@Outcome(id = "success, received", expect = ACCEPTABLE, desc = "Delivered once")
@State
public class AnswerAgainstStarter {
  private final Stage stage = new Stage();
  private final Resource resource = new Resource();
  private Completer<Resource> completer;

  public AnswerAgainstStarter() {
    stage.start(Task.<Resource>fromCallback(this::call).onDiscard(Resource::discard));
  }

  private void call(Completer<Resource> given) {
    completer = given;
    stage.line.cross();
  }

  @Actor
  public void worker() {
    stage.pool.runAll();
  }

  @Actor
  public void source() {
    stage.line.cross();
    completer.succeed(resource.open());
  }

  @Arbiter
  public void judge(LL_Result result) {
    result.r1 = stage.finish();
    result.r2 = resource.fate();
  }
}
