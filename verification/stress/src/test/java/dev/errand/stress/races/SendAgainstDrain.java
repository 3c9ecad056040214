package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Topic;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A delivery is sent while the UI thread is taking its last look at the queue. */
@JCStressTest
@Outcome(id = "first second, first second", expect = ACCEPTABLE, desc = "Seen by this drain")
@Outcome(id = "first, first second", expect = ACCEPTABLE, desc = "Seen by a fresh post")
@State
public class SendAgainstDrain {
  private final Stage stage = new Stage();
  private final Topic<String> topic = Topic.create();

  public SendAgainstDrain() {
    stage.ui.play(() -> stage.scope.subscribe(topic, stage.heard::add));
    topic.post("first");
  }

  @Actor
  public void sender() {
    stage.line.cross();
    topic.post("second");
  }

  @Actor
  public void ui(LL_Result result) {
    stage.line.cross();
    stage.ui.drain();
    result.r1 = stage.heard.toString();
  }

  @Arbiter
  public void judge(LL_Result result) {
    result.r2 = stage.finish();
  }
}
