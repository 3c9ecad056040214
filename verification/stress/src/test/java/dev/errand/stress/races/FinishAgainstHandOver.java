package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Key;
import dev.errand.Scope;
import dev.errand.Slot;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A slot's body runs during a rotation. Its value arrives once, at the screen that is there. */
@JCStressTest
@Outcome(id = "rotated resumed new, received", expect = ACCEPTABLE, desc = "Handed over")
@Outcome(id = "old rotated resumed, received", expect = ACCEPTABLE, desc = "Delivered first")
@State
public class FinishAgainstHandOver {
  private static final Key<Resource> KEY = Key.named("resource");

  private final Stage stage = new Stage();
  private final Resource resource = new Resource();

  public FinishAgainstHandOver() {
    stage.ui.play(() -> listen(stage.scope, "old").start(resource.task()));
  }

  private Slot<Resource> listen(Scope scope, String screen) {
    return scope.slot(KEY).onSuccess(Resource::receive).onFinished(() -> stage.heard.add(screen));
  }

  private void rotate() {
    stage.ui.runAll();
    Scope successor = stage.scope.handOver();
    stage.heard.add("rotated");
    stage.ui.runAll();
    listen(successor, "new");
    stage.ui.runAll();
    stage.heard.add("resumed");
    successor.resume();
  }

  @Actor
  public void worker() {
    stage.line.cross();
    stage.pool.runAll();
  }

  @Actor
  public void ui() {
    stage.line.cross();
    stage.ui.play(this::rotate);
  }

  @Arbiter
  public void judge(LL_Result result) {
    result.r1 = stage.finish();
    result.r2 = resource.fate();
  }
}
