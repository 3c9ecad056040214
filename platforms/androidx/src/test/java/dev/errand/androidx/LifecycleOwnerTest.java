package dev.errand.androidx;

import static dev.errand.robolectric.Waits.isCollected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import android.app.Service;
import android.content.Intent;
import android.os.IBinder;
import androidx.activity.ComponentActivity;
import androidx.lifecycle.Lifecycle;
import androidx.lifecycle.LifecycleOwner;
import androidx.lifecycle.LifecycleRegistry;
import dev.errand.Scope;
import dev.errand.Task;
import dev.errand.android.AndroidScopes;
import dev.errand.robolectric.Gate;
import dev.errand.robolectric.User;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.Robolectric;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.android.controller.ActivityController;

@RunWith(RobolectricTestRunner.class)
public class LifecycleOwnerTest {
  @Rule public final Gate gate = new Gate();

  private final List<String> shown = new ArrayList<>();

  private static final class Owner implements LifecycleOwner {
    final LifecycleRegistry lifecycle = new LifecycleRegistry(this);

    Owner(Lifecycle.State state) {
      lifecycle.setCurrentState(state);
    }

    @Override
    public Lifecycle getLifecycle() {
      return lifecycle;
    }
  }

  public static class OwnerService extends Service implements LifecycleOwner {
    final LifecycleRegistry lifecycle = new LifecycleRegistry(this);

    @Override
    public Lifecycle getLifecycle() {
      return lifecycle;
    }

    @Override
    public IBinder onBind(Intent intent) {
      return null;
    }
  }

  @Test
  public void bothEntryPointsGiveAComponentActivityOneScopeAcrossARotation() {
    ActivityController<ComponentActivity> screen =
        Robolectric.buildActivity(ComponentActivity.class).setup();
    Scope scope = LifecycleScopes.of(screen.get());
    assertThat(AndroidScopes.of(screen.get())).isSameAs(scope);
    scope.slot(Host.PHOTO).start(gate.task());

    User.rotates(screen);
    AndroidScopes.of(screen.get()).slot(Host.PHOTO).onSuccess(shown::add);
    gate.finish();
    assertThat(shown).containsExactly("photo");
    assertThat(LifecycleScopes.of(screen.get())).isSameAs(AndroidScopes.of(screen.get()));
  }

  @Test
  public void aFragmentActivitysTransactionWaitsUntilTheUserIsBack() {
    ActivityController<Host> host = Robolectric.buildActivity(Host.class).setup();
    LifecycleScopes.of(host.get())
        .start(gate.task())
        .onSuccess(photo -> host.get().add(new Host.Page(), Host.PAGE));
    User.pressesHome(host);
    gate.finish();
    assertThat(host.get().page()).isNull();
    User.comesBack(host);
    assertThat(host.get().page()).isNotNull();
  }

  @Test
  public void anyOwnerIsActiveWhileStartedAndClosedWhenDestroyed() {
    Owner owner = new Owner(Lifecycle.State.CREATED);
    Scope scope = LifecycleScopes.of(owner);
    assertThat(scope.isActive()).isFalse();
    owner.lifecycle.setCurrentState(Lifecycle.State.STARTED);
    assertThat(scope.isActive()).isTrue();
    owner.lifecycle.setCurrentState(Lifecycle.State.CREATED);
    assertThat(scope.isActive()).isFalse();
    owner.lifecycle.setCurrentState(Lifecycle.State.DESTROYED);
    assertThat(scope.isClosed()).isTrue();
    assertThat(LifecycleScopes.of(owner)).isSameAs(scope);
  }

  @Test
  public void aLateFirstCallFindsThePresentState() {
    assertThat(LifecycleScopes.of(new Owner(Lifecycle.State.RESUMED)).isActive()).isTrue();
    Owner destroyed = new Owner(Lifecycle.State.CREATED);
    destroyed.lifecycle.setCurrentState(Lifecycle.State.DESTROYED);
    assertThat(LifecycleScopes.of(destroyed).isClosed()).isTrue();
  }

  @Test
  public void anOwnerHoldsItsScopeAndNothingHoldsTheOwner() {
    Owner owner = new Owner(Lifecycle.State.STARTED);
    LifecycleScopes.of(owner).onClose(owner::getLifecycle);
    assertThat(isCollected(new WeakReference<>(LifecycleScopes.of(owner)))).isFalse();
    assertThat(LifecycleScopes.of(owner).isActive()).isTrue();

    WeakReference<Owner> abandoned = new WeakReference<>(owner);
    owner = null;
    assertThat(isCollected(abandoned)).isTrue();
  }

  @Test
  public void aServiceWithALifecycleClosesItsOneScope() {
    OwnerService service = Robolectric.setupService(OwnerService.class);
    service.lifecycle.setCurrentState(Lifecycle.State.CREATED);
    Scope scope = LifecycleScopes.of(service);
    assertThat(scope).isSameAs(AndroidScopes.of(service));
    assertThat(scope.isActive()).isTrue();
    service.lifecycle.setCurrentState(Lifecycle.State.DESTROYED);
    assertThat(scope.isClosed()).isTrue();
  }

  @Test
  public void aCallFromAWorkerSaysWhatToDo() {
    Owner owner = new Owner(Lifecycle.State.STARTED);
    assertThatThrownBy(() -> Task.call(() -> LifecycleScopes.of(owner)).submit().get())
        .hasMessageContaining("main thread only");
  }
}
