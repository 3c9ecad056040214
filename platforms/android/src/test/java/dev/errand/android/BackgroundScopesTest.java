package dev.errand.android;

import static dev.errand.robolectric.Waits.idleUntil;
import static dev.errand.robolectric.Waits.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import android.app.Application;
import android.app.Service;
import android.content.Intent;
import android.os.IBinder;
import android.view.View;
import dev.errand.Scope;
import dev.errand.Task;
import dev.errand.robolectric.Gate;
import dev.errand.robolectric.User;
import java.util.ArrayList;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.Robolectric;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.RuntimeEnvironment;
import org.robolectric.android.controller.ActivityController;
import org.robolectric.android.controller.ServiceController;

/** The scopes of a Service and of the Application. */
@RunWith(RobolectricTestRunner.class)
public class BackgroundScopesTest {
  @Rule public final Screen.Script script = new Screen.Script();
  @Rule public final Gate gate = new Gate();

  private final Application app = RuntimeEnvironment.getApplication();
  private final List<String> results = new ArrayList<>();

  public static class SyncService extends Service {
    @Override
    public IBinder onBind(Intent intent) {
      return null;
    }

    @Override
    public void onDestroy() {
      AndroidScopes.of(this).close();
      super.onDestroy();
    }
  }

  @Test
  public void aServiceDeliversUntilItIsDestroyed() {
    ServiceController<SyncService> service = Robolectric.buildService(SyncService.class).create();
    Scope scope = AndroidScopes.of(service.get());
    scope.start(gate.task()).onSuccess(results::add);
    gate.finish();
    scope.start(gate.task()).onSuccess(results::add);
    gate.awaitEntry();
    service.destroy();

    until(gate::wasInterrupted);
    assertThat(results).containsExactly("photo");
    assertThat(AndroidScopes.of(service.get())).isSameAs(scope);
    assertThat(AndroidScopes.of(Robolectric.setupService(SyncService.class)).isActive()).isTrue();
  }

  @Test
  public void theApplicationsJobOutlivesEveryActivity() {
    ActivityController<Screen> screen = script.launch();
    AndroidScopes.of(screen.get().getApplication()).start(gate.task()).onSuccess(results::add);
    User.pressesBack(screen);
    gate.finish();
    assertThat(results).containsExactly("photo");
  }

  @Test
  public void theApplicationsScopeIsReplacedOnlyOnceClosed() {
    Scope first = AndroidScopes.of(app);
    assertThat(AndroidScopes.of(app)).isSameAs(first);
    first.close();
    assertThat(AndroidScopes.of(app).isActive()).isTrue();
  }

  @Test
  public void strictModeAcceptsAServiceItsViewsAndTheApplication() {
    Service service = Robolectric.setupService(SyncService.class);
    View overlay = new View(service);
    Application context = app;
    AndroidScopes.of(service)
        .slot(Screen.PHOTO)
        .onSuccess(results::add)
        .start(Task.call(() -> service.getPackageName() + overlay.getId()));
    AndroidScopes.of(app)
        .slot(Screen.PHOTO)
        .onSuccess(results::add)
        .start(Task.call(() -> context.getPackageName()).outliveScope());
    idleUntil(() -> results.size() == 2);
  }

  @Test
  public void strictModeStillFindsAnActivity() {
    Screen screen = script.launch().get();
    Task<String> leaky = Task.call(() -> screen.getPackageName());
    Service service = Robolectric.setupService(SyncService.class);
    for (Scope scope : List.of(AndroidScopes.of(app), AndroidScopes.of(service))) {
      assertThatThrownBy(() -> scope.slot(Screen.PHOTO).start(leaky))
          .hasMessageContaining("holds Screen");
    }
  }

  @Test
  public void aCallFromAConstructorSaysWhatToDo() {
    assertThatThrownBy(() -> AndroidScopes.of(new SyncService()))
        .hasMessageContaining("in onCreate() or later");
    assertThatThrownBy(() -> AndroidScopes.of(new Application()))
        .hasMessageContaining("in onCreate() or later");
  }
}
