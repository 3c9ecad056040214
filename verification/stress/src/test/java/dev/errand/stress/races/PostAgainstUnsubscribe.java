package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Subscription;
import dev.errand.Topic;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** An event is posted while one subscriber leaves. The one who stays must still get it, once. */
@JCStressTest
@Outcome(id = "event left, event", expect = ACCEPTABLE, desc = "Delivered first")
@Outcome(id = "left, event", expect = ACCEPTABLE, desc = "Unsubscribed first")
@State
public class PostAgainstUnsubscribe {
  private final Stage stage = new Stage();
  private final Topic<String> topic = Topic.create();
  private final Log stayer = new Log();
  private Subscription leaver;

  public PostAgainstUnsubscribe() {
    stage.ui.play(
        () -> {
          leaver = stage.scope.subscribe(topic, stage.heard::add);
          stage.scope.subscribe(topic, stayer::add);
        });
  }

  @Actor
  public void poster() {
    stage.line.cross();
    topic.post("event");
  }

  @Actor
  public void ui() {
    stage.line.cross();
    stage.ui.drain();
    stage.ui.play(leaver::close);
    stage.heard.add("left");
  }

  @Arbiter
  public void judge(LL_Result result) {
    result.r1 = stage.finish();
    result.r2 = stayer.toString();
  }
}
