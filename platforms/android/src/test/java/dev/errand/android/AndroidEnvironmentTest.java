package dev.errand.android;

import static dev.errand.robolectric.Waits.idleUntil;
import static dev.errand.robolectric.Waits.until;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.robolectric.Shadows.shadowOf;

import android.app.Application;
import android.os.Looper;
import android.os.Process;
import dev.errand.Environment;
import dev.errand.Job;
import dev.errand.Scope;
import dev.errand.Subscription;
import dev.errand.Task;
import dev.errand.testkit.TestKit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.RuntimeEnvironment;
import org.robolectric.android.controller.ActivityController;

@RunWith(RobolectricTestRunner.class)
public class AndroidEnvironmentTest {
  @Rule public final Screen.Script script = new Screen.Script();

  private final Application app = RuntimeEnvironment.getApplication();

  @Test
  public void workersRunAtBackgroundPriority() {
    // Robolectric forgets priorities between tests, so keep older workers busy until one is new.
    Set<Thread> older = Thread.getAllStackTraces().keySet();
    List<Integer> priorities = new CopyOnWriteArrayList<>();
    Task<String> sample =
        Task.call(
            () -> {
              if (!older.contains(Thread.currentThread())) {
                priorities.add(Process.getThreadPriority(Process.myTid()));
              }
              until(() -> !priorities.isEmpty());
              return "done";
            });
    Job<?> job = AndroidScopes.of(app).start(Task.all(Collections.nCopies(64, sample)));
    idleUntil(() -> job.status() == Job.Status.SUCCEEDED);
    assertThat(priorities).containsOnly(Process.THREAD_PRIORITY_BACKGROUND);
  }

  @Test
  public void awaitOnTheMainThreadThrows() {
    assertThatThrownBy(() -> Task.value("photo").await()).isInstanceOf(IllegalStateException.class);
  }

  @Test
  public void theTestKitDrivesAnActivityOnVirtualTime() {
    Task<String> slow = Task.value("photo").delay(3600, SECONDS);
    try (TestKit kit = TestKit.create();
        Subscription installed = AndroidEnvironment.install(kit.environment())) {
      ActivityController<Screen> screen = script.launch(s -> s.photoSlot().startOnce(slow));
      kit.advance(1800, SECONDS);
      screen.recreate();
      kit.advance(1800, SECONDS);
      assertThat(script.shown).containsExactly("photo on 2");
    }
  }

  @Test
  public void anObserverCountsJobsForAnIdlingResource() {
    AtomicInteger busy = new AtomicInteger();
    Environment counting =
        AndroidEnvironment.get(app)
            .withObserver(
                name -> {
                  busy.incrementAndGet();
                  return status -> busy.decrementAndGet();
                });
    try (Subscription installed = AndroidEnvironment.install(counting)) {
      script.launch().get().photoSlot().start(Task.call(() -> "photo"));
      assertThat(busy).hasValue(1);
      idleUntil(() -> busy.get() == 0);
      assertThat(script.shown).containsExactly("photo on 1");
    }
  }

  @Test
  public void installationsCanEndInAnyOrder() {
    Environment standard = AndroidEnvironment.get(app);
    Environment inner = standard.withStrictMode(false);
    Subscription first = AndroidEnvironment.install(standard.withStrictMode(true));
    Subscription second = AndroidEnvironment.install(inner);
    first.close();
    assertThat(AndroidEnvironment.get()).isSameAs(inner);
    second.close();
    assertThat(AndroidEnvironment.get(app)).isSameAs(standard);
  }

  /** One of these two runs second, after Robolectric has thrown away the other's pending post. */
  @Test
  public void aPostLeftByAnEarlierTestBlocksNothing() {
    deliverThenLeaveAPost();
  }

  @Test
  public void aPostLeftByAnEarlierTestBlocksNothingEitherWayRound() {
    deliverThenLeaveAPost();
  }

  private void deliverThenLeaveAPost() {
    for (Scope scope : List.of(AndroidScopes.of(app), Scope.create(AndroidEnvironment.get()))) {
      List<String> results = new ArrayList<>();
      scope.start(Task.value("photo")).onSuccess(results::add);
      idleUntil(() -> !results.isEmpty());
    }
    AndroidScopes.of(app).start(Task.value("left"));
    until(() -> !shadowOf(Looper.getMainLooper()).isIdle());
  }
}
