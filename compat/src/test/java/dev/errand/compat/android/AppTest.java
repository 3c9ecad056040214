package dev.errand.compat.android;

import static org.assertj.core.api.Assertions.assertThat;
import static org.robolectric.Shadows.shadowOf;

import android.app.Activity;
import android.os.Bundle;
import android.os.Looper;
import androidx.test.espresso.IdlingResource;
import dev.errand.android.AndroidScopes;
import dev.errand.compat.AsyncTask;
import dev.errand.compat.AsyncTasks;
import java.util.ArrayList;
import java.util.List;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.Robolectric;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.android.controller.ActivityController;
import org.robolectric.android.util.concurrent.PausedExecutorService;

/** A legacy screen and its tests, as docs/compat.md shows them. */
@RunWith(RobolectricTestRunner.class)
public class AppTest {
  private final PausedExecutorService background = new PausedExecutorService();

  @Before
  public void holdTasks() {
    AsyncTasks.overrideExecutor(background);
  }

  @After
  public void forgetTasks() {
    AsyncTasks.reset();
    background.shutdown();
  }

  public static final class Screen extends Activity {
    final List<String> shown = new ArrayList<>();

    @Override
    protected void onCreate(Bundle state) {
      super.onCreate(state);
      AsyncTasks.bind(new LoadTask(), AndroidScopes.of(this)).execute("cat.jpg");
    }

    private final class LoadTask extends AsyncTask<String, Void, String> {
      @Override
      protected String doInBackground(String... names) {
        return names[0];
      }

      @Override
      protected void onPostExecute(String photo) {
        shown.add(photo);
      }

      @Override
      protected void onCancelled() {
        shown.add("cancelled");
      }
    }
  }

  static final class TasksIdle implements IdlingResource {
    @Override
    public String getName() {
      return "AsyncTask";
    }

    @Override
    public boolean isIdleNow() {
      return AsyncTasks.isIdle();
    }

    @Override
    public void registerIdleTransitionCallback(ResourceCallback callback) {
      AsyncTasks.onIdle(callback::onTransitionToIdle);
    }
  }

  @Test
  public void resultWaitsUntilTheUserComesBack() {
    ActivityController<Screen> screen = Robolectric.buildActivity(Screen.class).setup();
    screen.pause().stop();
    runTasks();
    assertThat(screen.get().shown).isEmpty();

    screen.restart().resume();
    runTasks();
    assertThat(screen.get().shown).containsExactly("cat.jpg");
  }

  @Test
  public void nothingReachesAScreenThatWasRotatedAway() {
    ActivityController<Screen> screen = Robolectric.buildActivity(Screen.class).setup();
    Screen old = screen.get();
    screen.recreate();
    runTasks();
    assertThat(old.shown).isEmpty();
    assertThat(screen.get().shown).containsExactly("cat.jpg");
  }

  @Test
  public void idlingResourceIsBusyUntilTheResultIsShown() {
    Screen screen = Robolectric.buildActivity(Screen.class).setup().get();
    IdlingResource resource = new TasksIdle();
    resource.registerIdleTransitionCallback(() -> screen.shown.add("idle"));
    background.runAll();
    assertThat(resource.isIdleNow()).isFalse();
    runTasks();
    assertThat(screen.shown).containsExactly("cat.jpg", "idle");
  }

  private void runTasks() {
    background.runAll();
    shadowOf(Looper.getMainLooper()).idle();
  }
}
