package dev.errand.androidx;

import static dev.errand.robolectric.Waits.idleUntil;
import static dev.errand.robolectric.Waits.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import android.app.Application;
import androidx.lifecycle.AndroidViewModel;
import androidx.lifecycle.ViewModelProvider;
import dev.errand.Scope;
import dev.errand.Slot;
import dev.errand.Task;
import dev.errand.robolectric.Gate;
import dev.errand.robolectric.User;
import java.util.ArrayList;
import java.util.List;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.Robolectric;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.android.controller.ActivityController;

@RunWith(RobolectricTestRunner.class)
public class ViewModelScopeTest {
  @Rule public final Gate gate = new Gate();

  private final ActivityController<Host> host = Robolectric.buildActivity(Host.class);

  public static class Model extends AndroidViewModel {
    final Scope scope = LifecycleScopes.of(this);
    final List<String> results = new ArrayList<>();

    public Model(Application application) {
      super(application);
    }
  }

  private Model model() {
    return new ViewModelProvider(host.get()).get(Model.class);
  }

  @Before
  public void launch() {
    host.setup();
  }

  @Test
  public void staysActiveThroughRotationAndHome() {
    Scope scope = model().scope;
    scope.start(gate.task()).onSuccess(model().results::add);
    User.rotates(host);
    User.pressesHome(host);
    gate.finish();
    assertThat(model().results).containsExactly("photo");
    assertThat(LifecycleScopes.of(model())).isSameAs(scope);
  }

  @Test
  public void closesWhenTheViewModelIsCleared() {
    Model model = model();
    model.scope.start(gate.task());
    gate.awaitEntry();
    User.pressesBack(host);
    until(gate::wasInterrupted);
    assertThat(LifecycleScopes.of(model).isClosed()).isTrue();
  }

  @Test
  public void strictModeAcceptsTheViewModelAndItsApplicationButNoActivity() {
    Model model = model();
    Slot<String> slot = model.scope.slot(Host.PHOTO).onSuccess(model.results::add);
    slot.start(
        Task.call(() -> model.getApplication().getPackageName())
            .thenOnUi(name -> name + model.results));
    idleUntil(() -> !model.results.isEmpty());

    Host activity = host.get();
    assertThatThrownBy(() -> slot.start(Task.call(() -> activity.getPackageName())))
        .hasMessageContaining("holds Host");
  }
}
