package dev.errand.android;

import static dev.errand.robolectric.Waits.idle;
import static dev.errand.robolectric.Waits.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import android.os.Handler;
import android.os.HandlerThread;
import android.os.Looper;
import dev.errand.Scope;
import dev.errand.Task;
import dev.errand.UiThread;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.RejectedExecutionException;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;

@RunWith(RobolectricTestRunner.class)
public class LooperThreadTest {
  private final List<String> log = new CopyOnWriteArrayList<>();

  @Test
  public void postsKeepTheirOrderWithTheAppsOwnAndNeverRunInline() {
    Handler handler = new Handler(Looper.getMainLooper());
    handler.post(() -> log.add("before"));
    LooperThread.main().execute(() -> log.add("errand"));
    handler.post(() -> log.add("after"));
    assertThat(log).isEmpty();
    idle();
    assertThat(log).containsExactly("before", "errand", "after");
  }

  @Test
  public void anyLooperCanOwnAScopeUntilItQuits() throws Exception {
    HandlerThread camera = new HandlerThread("camera");
    camera.start();
    UiThread ui = LooperThread.of(camera.getLooper());
    assertThat(ui.isCurrent()).isFalse();
    Scope scope = Scope.create(AndroidEnvironment.get().withUiThread(ui));
    ui.execute(
        () ->
            scope
                .start(Task.call(() -> "frame on "))
                .onSuccess(text -> log.add(text + Thread.currentThread().getName())));
    until(() -> !log.isEmpty());
    assertThat(log).containsExactly("frame on camera");

    camera.quit();
    camera.join();
    assertThatThrownBy(() -> ui.execute(() -> {}))
        .isInstanceOf(RejectedExecutionException.class)
        .hasMessageContaining("camera");
  }

  @Test
  public void aThreadThatWasNeverStartedIsNamedAsTheCause() {
    assertThatThrownBy(() -> LooperThread.of(new HandlerThread("idle").getLooper()))
        .hasMessageContaining("was its thread started?");
  }
}
