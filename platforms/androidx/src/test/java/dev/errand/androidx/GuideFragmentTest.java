package dev.errand.androidx;

import static org.assertj.core.api.Assertions.assertThat;

import android.os.Bundle;
import android.view.View;
import android.widget.TextView;
import androidx.fragment.app.Fragment;
import dev.errand.Key;
import dev.errand.Task;
import dev.errand.robolectric.Gate;
import dev.errand.robolectric.User;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.Robolectric;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.android.controller.ActivityController;

/** The Fragment in docs/android.md. */
@RunWith(RobolectricTestRunner.class)
public class GuideFragmentTest {
  @Rule public final Gate gate = new Gate();

  private static Task<String> source;

  public static class TitleFragment extends Fragment {
    private static final Key<String> TITLE = Key.named("title");

    public TitleFragment() {
      super(android.R.layout.simple_list_item_1);
    }

    @Override
    public void onViewCreated(View view, Bundle state) {
      TextView title = view.findViewById(android.R.id.text1);
      LifecycleScopes.ofView(this).slot(TITLE).onSuccess(title::setText).startOnce(loadTitle());
    }

    private static Task<String> loadTitle() {
      return source;
    }
  }

  @Test
  public void loadsOnceThroughTheBackStackAndARotation() {
    source = gate.task();
    ActivityController<Host> host = Robolectric.buildActivity(Host.class).setup();
    host.get()
        .getSupportFragmentManager()
        .beginTransaction()
        .add(android.R.id.content, new TitleFragment())
        .commitNow();
    host.get().goForward();
    User.rotates(host);
    gate.finish();
    host.get().goBack();

    assertThat(host.get().<TextView>findViewById(android.R.id.text1).getText())
        .hasToString("photo");
    assertThat(gate.runs()).isEqualTo(1);
  }
}
