package dev.errand.android;

import static dev.errand.robolectric.Waits.idle;
import static dev.errand.robolectric.Waits.until;
import static org.assertj.core.api.Assertions.assertThat;

import dev.errand.Job;
import dev.errand.Slot;
import dev.errand.Topic;
import dev.errand.android.Screen.Moment;
import dev.errand.robolectric.Gate;
import dev.errand.robolectric.User;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.RuntimeEnvironment;
import org.robolectric.android.controller.ActivityController;

@RunWith(RobolectricTestRunner.class)
public class RotationTest {
  @Rule public final Screen.Script script = new Screen.Script();
  @Rule public final Gate gate = new Gate();

  private ActivityController<Screen> launchLoading() {
    return script.launch(this::load);
  }

  private void load(Screen screen) {
    Slot<String> slot = screen.photoSlot();
    if (!screen.restored) {
      slot.start(gate.task());
    }
  }

  private void assertShownOnceOn(int screen) {
    idle();
    assertThat(script.shown).containsExactly("photo on " + screen);
    assertThat(gate.runs()).isEqualTo(1);
    assertThat(gate.wasInterrupted()).isFalse();
  }

  @Test
  public void beforeTheBodyBegins() {
    List<Runnable> queued = new CopyOnWriteArrayList<>();
    ActivityController<Screen> screen = script.launch(Screen::photoSlot);
    AndroidScopes.of(screen.get()).slot(Screen.PHOTO).start(gate.task().on(queued::add));
    until(() -> !queued.isEmpty());
    User.rotates(screen);
    assertThat(gate.runs()).isZero();

    new Thread(queued.get(0)).start();
    gate.finish();
    assertShownOnceOn(2);
  }

  @Test
  public void duringTheBody() {
    ActivityController<Screen> screen = launchLoading();
    gate.awaitEntry();
    User.rotates(screen);
    gate.finish();
    assertShownOnceOn(2);
  }

  @Test
  public void throughARealConfigurationChange() {
    ActivityController<Screen> screen = launchLoading();
    gate.awaitEntry();
    RuntimeEnvironment.setQualifiers("+land");
    screen.configurationChange();
    gate.finish();
    assertShownOnceOn(2);
  }

  @Test
  public void betweenTheResultAndItsDelivery() {
    ActivityController<Screen> screen = launchLoading();
    // Robolectric runs the queue between lifecycle calls, so the result comes at the last of them.
    script.at(Moment.STOP, old -> gate.finishUndelivered());
    User.rotates(screen);
    assertShownOnceOn(2);
  }

  @Test
  public void afterTheDeliveryNothingIsRepeated() {
    ActivityController<Screen> screen = launchLoading();
    gate.finish();
    User.rotates(screen);
    assertShownOnceOn(1);
  }

  @Test
  public void tenTimesInARow() {
    ActivityController<Screen> screen = launchLoading();
    gate.awaitEntry();
    for (int i = 0; i < 10; i++) {
      User.rotates(screen);
    }
    gate.finish();
    assertShownOnceOn(11);
  }

  @Test
  public void whileStopped() {
    ActivityController<Screen> screen = launchLoading();
    User.pressesHome(screen);
    gate.finish();
    assertThat(script.shown).isEmpty();

    User.rotates(screen);
    User.comesBack(screen);
    assertShownOnceOn(2);
  }

  @Test
  public void pastAnInstanceThatNeverAsksForItsScope() {
    ActivityController<Screen> screen = launchLoading();
    script.at(Moment.CREATE, second -> {});
    User.rotates(screen);
    gate.finish();
    User.rotates(screen);
    screen.get().photoSlot();
    assertShownOnceOn(3);
  }

  @Test
  public void toASuccessorThatAsksBeforeSuperOnCreate() {
    script.at(Moment.BEFORE_SUPER_CREATE, this::load);
    User.rotates(script.launch());
    gate.finish();
    assertShownOnceOn(2);
  }

  @Test
  public void whenTheFirstCallComesAfterStateWasSaved() {
    ActivityController<Screen> screen = script.launch();
    User.pressesHome(screen);
    load(screen.get());
    script.at(Moment.CREATE, Screen::photoSlot);
    User.rotates(screen);
    User.comesBack(screen);
    gate.finish();
    assertShownOnceOn(2);
  }

  @Test
  public void twoInstancesOfOneClassShareNothing() {
    ActivityController<Screen> first = launchLoading();
    ActivityController<Screen> second = script.launch(Screen::photoSlot);
    assertThat(AndroidScopes.of(first.get())).isNotSameAs(AndroidScopes.of(second.get()));
    User.rotates(first);
    User.rotates(second);
    User.pressesBack(second);
    gate.finish();
    assertShownOnceOn(3);
  }

  @Test
  public void aFreshLaunchInheritsNothingFromAFinishedOne() {
    ActivityController<Screen> first = script.launch(s -> s.photoSlot().startOnce(gate.task()));
    gate.finish();
    User.pressesBack(first);
    script.launch(Screen::photoSlot);
    assertShownOnceOn(1);
  }

  @Test
  public void aPresentersExpensiveJobRunsOnce() {
    ActivityController<Screen> screen = script.launch(s -> s.photoSlot().startOnce(gate.task()));
    User.rotates(screen);
    gate.finish();
    User.rotates(screen);
    idle();
    assertThat(script.shown).containsExactly("photo on 2", "photo on 3");
    assertThat(gate.runs()).isEqualTo(1);
  }

  @Test
  public void aJobOutsideASlotIsCancelled() {
    ActivityController<Screen> screen = script.launch();
    Job<String> job = AndroidScopes.of(screen.get()).start(gate.task());
    gate.awaitEntry();
    User.rotates(screen);
    until(gate::wasInterrupted);
    assertThat(job.status()).isEqualTo(Job.Status.CANCELLED);
  }

  @Test
  public void anEventPostedMidwayReachesTheSuccessor() {
    Topic<String> news = Topic.create();
    script.at(Moment.BEFORE_SUPER_DESTROY, old -> news.post("news"));
    User.rotates(script.launch(s -> AndroidScopes.of(s).subscribe(news, s::show)));
    idle();
    assertThat(script.shown).containsExactly("news on 2");
  }

  @Test
  public void aScopeThatTheAppClosedIsNotHandedOver() {
    ActivityController<Screen> screen = script.launch();
    AndroidScopes.of(screen.get()).close();
    User.rotates(screen);
    assertThat(AndroidScopes.of(screen.get()).isActive()).isTrue();
  }
}
