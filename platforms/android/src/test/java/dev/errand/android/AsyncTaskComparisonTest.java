package dev.errand.android;

import static dev.errand.robolectric.Waits.idle;
import static dev.errand.robolectric.Waits.idleUntil;
import static dev.errand.robolectric.Waits.isCollected;
import static dev.errand.robolectric.Waits.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import android.app.Fragment;
import android.app.ProgressDialog;
import android.os.AsyncTask;
import dev.errand.android.Screen.Moment;
import dev.errand.robolectric.Gate;
import dev.errand.robolectric.User;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.android.controller.ActivityController;

/** Pairs of tests: what goes wrong with the platform's AsyncTask, and the same with Errand. */
@RunWith(RobolectricTestRunner.class)
@SuppressWarnings("deprecation")
public class AsyncTaskComparisonTest {
  @Rule public final Screen.Script script = new Screen.Script();
  @Rule public final Gate gate = new Gate();

  /** The usual form: an inner class whose callback refers to its Activity. */
  private AsyncTask<Void, Void, String> execute(Consumer<String> onPostExecute) {
    return new AsyncTask<Void, Void, String>() {
      @Override
      protected String doInBackground(Void... none) {
        return gate.pass();
      }

      @Override
      protected void onPostExecute(String photo) {
        onPostExecute.accept(photo);
      }
    }.execute();
  }

  @Test
  public void asyncTaskDeliversToTheDestroyedActivity() {
    ActivityController<Screen> screen = script.launch();
    execute(screen.get()::show);
    User.rotates(screen);
    gate.finish();
    assertThat(script.shown).containsExactly("photo on 1");
  }

  @Test
  public void asyncTaskStartedInOnCreateRunsAgainAfterARotation() {
    User.rotates(script.launch(screen -> execute(screen::show)));
    gate.finish();
    gate.finish();
    assertThat(gate.runs()).isEqualTo(2);
  }

  @Test
  public void asyncTaskQueuesElevenRunsForTenRotations() {
    ActivityController<Screen> screen = script.launch(s -> execute(s::show));
    for (int i = 0; i < 10; i++) {
      User.rotates(screen);
    }
    for (int i = 1; i <= 10; i++) {
      int delivered = i;
      gate.open();
      idleUntil(() -> script.shown.size() == delivered);
    }
    assertThat(script.shown).doesNotContain("photo on 11");
    gate.finish();
    assertThat(gate.runs()).isEqualTo(11);
  }

  /** Cancelling in onDestroy is the usual cure for the dead screen. It interrupts a save too. */
  @Test
  public void asyncTaskCancelledInOnDestroyIsInterruptedAndLosesItsResult() {
    ActivityController<Screen> screen = script.launch();
    AsyncTask<?, ?, ?> task = execute(screen.get()::show);
    script.at(Moment.BEFORE_SUPER_DESTROY, old -> task.cancel(true));
    gate.awaitEntry();
    User.rotates(screen);
    until(gate::wasInterrupted);
    gate.finish();
    assertThat(task.getStatus()).isEqualTo(AsyncTask.Status.FINISHED);
    assertThat(script.shown).isEmpty();
  }

  @Test
  public void errandRunsOnceAndDeliversToTheNewActivity() {
    User.rotates(script.launch(screen -> screen.photoSlot().startOnce(gate.task())));
    gate.finish();
    assertThat(script.shown).containsExactly("photo on 2");
    assertThat(gate.runs()).isEqualTo(1);
  }

  @Test
  public void asyncTaskCrashesOnAFragmentTransactionAfterHome() {
    ActivityController<Screen> screen = script.launch();
    execute(photo -> addFragment(screen.get(), photo));
    User.pressesHome(screen);
    assertThatThrownBy(gate::finish)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("after onSaveInstanceState");
  }

  @Test
  public void errandCommitsTheTransactionWhenTheUserIsBack() {
    ActivityController<Screen> screen = script.launch();
    screen.get().photoSlot().onSuccess(tag -> addFragment(screen.get(), tag)).start(gate.task());
    User.pressesHome(screen);
    gate.finish();
    assertThat(script.shown).isEmpty();

    User.comesBack(screen);
    assertThat(screen.get().getFragmentManager().findFragmentByTag("photo")).isNotNull();
  }

  @Test
  public void asyncTaskLeaksItsDialogsWindow() {
    ActivityController<Screen> screen = script.launch();
    ProgressDialog dialog = ProgressDialog.show(screen.get(), "Loading", "");
    execute(photo -> dialog.dismiss());
    Screen old = screen.get();
    User.rotates(screen);
    assertThat(old.isDestroyed()).isTrue();
    assertThat(windowsOf(List.of(dialog))).containsExactly(true);
    gate.finish();
  }

  @Test
  public void errandMovesTheDialogAndItsProgressToTheNewActivity() {
    List<ProgressDialog> dialogs = new ArrayList<>();
    ActivityController<Screen> screen =
        script.launch(
            activity -> {
              ProgressDialog dialog = new ProgressDialog(activity);
              dialog.setProgressStyle(ProgressDialog.STYLE_HORIZONTAL);
              dialogs.add(dialog);
              activity
                  .photoSlot()
                  .onBusy(busy -> setShowing(dialog, busy))
                  .onProgress(progress -> dialog.setProgress((int) (100 * progress.fraction())))
                  .startOnce(gate.task());
            });
    gate.awaitEntry();
    assertThat(windowsOf(dialogs)).containsExactly(true);

    // Android looks for leaked windows between the old onDestroy and the new onCreate.
    script.at(Moment.BEFORE_SUPER_CREATE, s -> assertThat(windowsOf(dialogs)).containsOnly(false));
    User.rotates(screen);
    idle();
    assertThat(windowsOf(dialogs)).containsExactly(false, true);
    assertThat(dialogs.get(1).getProgress()).isEqualTo(50);

    User.pressesBack(screen);
    assertThat(windowsOf(dialogs)).containsExactly(false, false);
  }

  @Test
  public void asyncTaskKeepsTheOldActivityAlive() {
    ActivityController<Screen> screen = script.launch();
    execute(screen.get()::show);
    assertThat(isCollected(rotateWhileBlocked(screen))).isFalse();
    gate.finish();
  }

  @Test
  public void errandLetsTheOldActivityBeCollected() {
    ActivityController<Screen> screen = script.launch(s -> s.photoSlot().startOnce(gate.task()));
    assertThat(isCollected(rotateWhileBlocked(screen))).isTrue();
    gate.finish();
    assertThat(script.shown).containsExactly("photo on 2");
  }

  private WeakReference<Screen> rotateWhileBlocked(ActivityController<Screen> screen) {
    gate.awaitEntry();
    WeakReference<Screen> old = new WeakReference<>(screen.get());
    User.rotates(screen);
    return old;
  }

  private static void addFragment(Screen screen, String tag) {
    screen.getFragmentManager().beginTransaction().add(new Fragment(), tag).commit();
  }

  private static void setShowing(ProgressDialog dialog, boolean showing) {
    if (showing) {
      dialog.show();
    } else {
      dialog.dismiss();
    }
  }

  /** Returns, for each dialog, whether the window manager has a window for it. */
  private static List<Boolean> windowsOf(List<ProgressDialog> dialogs) {
    return dialogs.stream().map(d -> d.getWindow().getDecorView().getParent() != null).toList();
  }
}
