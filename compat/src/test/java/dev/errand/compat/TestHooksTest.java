package dev.errand.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.errand.Subscription;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(30)
class TestHooksTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void overrideTakesEveryExecutionUntilItIsCleared() {
    AsyncTasks.overrideExecutor(rig.bodies::add);
    Rig.Probe task = rig.task();
    assertThat(task.execute()).isSameAs(task);
    rig.task().executeOnExecutor(Runnable::run);
    AsyncTask.execute(() -> rig.log.add("runnable"));
    assertThat(rig.bodies).hasSize(3);
    rig.runAll();
    assertThat(rig.log).endsWith("body", "body", "runnable", "post photo", "post photo");

    AsyncTasks.overrideExecutor(null);
    rig.task().executeOnExecutor(Runnable::run);
    assertThat(rig.log).endsWith("body");
    rig.runPosts();
  }

  @Test
  void idleComesOnceAfterAChainOfTasks() {
    Subscription subscription = AsyncTasks.onIdle(() -> rig.log.add("idle"));
    rig.new Probe(self -> "first") {
      @Override
      protected void onPostExecute(String result) {
        rig.task().start();
      }
    }.start();
    assertThat(AsyncTasks.isIdle()).isFalse();
    rig.runAll();
    rig.runBody();
    assertThat(AsyncTasks.isIdle()).isFalse();
    rig.runPosts();
    assertThat(AsyncTasks.isIdle()).isTrue();
    subscription.close();
    assertThat(rig.log).containsExactly("pre", "body", "pre", "body", "post photo", "idle");

    rig.task().start();
    rig.runAll();
    assertThat(rig.log).endsWith("post photo");
  }

  @Test
  void callbackThatThrowsLeavesNothingToWaitFor() {
    rig.new Probe(self -> "photo") {
      @Override
      protected void onPostExecute(String result) {
        throw new IllegalStateException("boom");
      }
    }.start();
    assertThatThrownBy(rig::runAll).hasMessage("boom");
    assertThat(AsyncTasks.isIdle()).isTrue();
  }

  @Test
  void runnablesGivenStraightToEitherExecutorAreCounted() {
    for (Executor executor : List.of(AsyncTask.SERIAL_EXECUTOR, AsyncTask.THREAD_POOL_EXECUTOR)) {
      CountDownLatch release = new CountDownLatch(1);
      executor.execute(() -> Rig.await(release));
      boolean idleMeanwhile = AsyncTasks.isIdle();
      release.countDown();
      Rig.awaitIdle();
      assertThat(idleMeanwhile).isFalse();
    }
  }

  @Test
  void runnableThatThrowsInPlaceIsUncountedOnce() {
    AsyncTasks.overrideExecutor(Runnable::run);
    assertThatThrownBy(() -> AsyncTask.execute(() -> Integer.parseInt("x")))
        .isInstanceOf(NumberFormatException.class);
    assertThat(AsyncTasks.isIdle()).isTrue();
  }

  @Test
  void runnableThatIsRefusedIsNotCounted() {
    AsyncTasks.overrideExecutor(
        work -> {
          throw new RejectedExecutionException();
        });
    assertThatThrownBy(() -> AsyncTask.execute(() -> {}))
        .isInstanceOf(RejectedExecutionException.class);
    assertThat(AsyncTasks.isIdle()).isTrue();
  }

  @Test
  void resetForgetsWorkAndListenersFromBefore() {
    AsyncTasks.onIdle(() -> rig.log.add("idle"));
    rig.task().start();
    AsyncTasks.reset();
    assertThat(AsyncTasks.isIdle()).isTrue();

    AsyncTasks.setUiThread(rig);
    rig.task().start();
    rig.runBody();
    rig.runPosts();
    assertThat(AsyncTasks.isIdle()).as("the old task's end is not the new one's").isFalse();
    rig.runAll();
    assertThat(rig.log).doesNotContain("idle");
  }

  @Test
  void resetUndoesTheUiThreadAndTheOverride() {
    AsyncTasks.overrideExecutor(rig.bodies::add);
    AsyncTasks.reset();
    assertThatThrownBy(() -> rig.task().start()).hasMessageContaining("no UI thread");

    AsyncTasks.setUiThread(rig);
    rig.task().executeOnExecutor(Runnable::run);
    rig.runPosts();
    assertThat(rig.log).endsWith("post photo");
  }

  @Test
  void idleListenerThatThrowsIsReportedAndSparesTheNext() {
    Thread thread = Thread.currentThread();
    Thread.UncaughtExceptionHandler original = thread.getUncaughtExceptionHandler();
    thread.setUncaughtExceptionHandler((where, failure) -> rig.log.add("reported"));
    try (var unusedFirst = AsyncTasks.onIdle(() -> Integer.parseInt("x"));
        var unusedSecond = AsyncTasks.onIdle(() -> rig.log.add("idle"))) {
      rig.task().start();
      rig.runAll();
    } finally {
      thread.setUncaughtExceptionHandler(original);
    }
    assertThat(rig.log).endsWith("post photo", "reported", "idle");
  }
}
