package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Topic;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** A sticky topic's event is posted while a newcomer subscribes, who must get it exactly once. */
@JCStressTest
@Outcome(id = "old new", expect = ACCEPTABLE, desc = "Subscribed first")
@Outcome(id = "new", expect = ACCEPTABLE, desc = "Posted first")
@State
public class PostAgainstSubscribe {
  private final Stage stage = new Stage();
  private final Topic<String> topic = Topic.sticky();

  public PostAgainstSubscribe() {
    topic.post("old");
  }

  @Actor
  public void poster() {
    stage.line.cross();
    topic.post("new");
  }

  @Actor
  public void ui() {
    stage.line.cross();
    stage.ui.play(() -> stage.scope.subscribe(topic, stage.heard::add));
  }

  @Arbiter
  public void judge(L_Result result) {
    result.r1 = stage.finish();
  }
}
