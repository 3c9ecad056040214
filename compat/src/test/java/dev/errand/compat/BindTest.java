package dev.errand.compat;

import static dev.errand.compat.AsyncTask.Status.FINISHED;
import static dev.errand.compat.AsyncTask.Status.RUNNING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.errand.Environment;
import dev.errand.Scope;
import dev.errand.compat.Rig.Probe;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(30)
class BindTest {
  @RegisterExtension final Rig rig = new Rig();
  private Scope scope;

  @BeforeEach
  void createScope() {
    scope =
        Scope.create(
            Environment.defaults()
                .withUiThread(rig)
                .withReporter(failure -> rig.log.add("reported " + failure.getMessage())));
  }

  @Test
  void activeScopeChangesNothingNotEvenTheOrderOfPosts() {
    AsyncTasks.bind(rig.task(self -> self.publish(1)), scope).start();
    rig.runBody();
    rig.execute(() -> rig.log.add("app"));
    rig.runPosts();
    assertThat(rig.log).containsExactly("pre", "body", "progress 1", "post photo", "app");
  }

  @Test
  void pausedScopeHoldsEveryCallbackButThePreExecute() {
    scope.pause();
    Probe task = AsyncTasks.bind(rig.task(self -> self.publish(1, 2)), scope).start();
    rig.runAll();
    assertThat(rig.log).containsExactly("pre", "body");
    assertThat(task.getStatus()).isEqualTo(RUNNING);
    assertThat(AsyncTasks.isIdle()).isTrue();

    scope.resume();
    rig.runPosts();
    assertThat(rig.log).containsExactly("pre", "body", "progress 1", "progress 2", "post photo");
    assertThat(task.getStatus()).isEqualTo(FINISHED);
  }

  @Test
  void freshCallbackDoesNotOvertakeAHeldOne() {
    AsyncTasks.bind(rig.task(self -> self.publish(1)), scope).start();
    scope.pause();
    rig.runBody();
    rig.posts.remove().run();
    scope.resume();
    rig.runPosts();
    assertThat(rig.log).endsWith("progress 1", "post photo");
  }

  @Test
  void cancelWhileTheResultIsHeldStillDivertsIt() {
    Probe task = heldTask(rig.task());
    task.cancel(false);
    scope.resume();
    rig.runPosts();
    assertThat(rig.log).containsExactly("pre", "body", "cancelled photo");
  }

  @Test
  void closingInterruptsTheBodyAndLetsNoCallbackThrough() {
    Probe task =
        rig.task(
            self -> {
              self.publish(1);
              scope.close();
              rig.log.add("interrupted=" + Thread.currentThread().isInterrupted());
              return "photo";
            });
    AsyncTasks.bind(task, scope).start();
    rig.runAll();
    assertThat(rig.log).containsExactly("pre", "body", "interrupted=true");
    assertThat(task.isCancelled()).isTrue();
    assertThat(task.getStatus()).isEqualTo(FINISHED);
  }

  @Test
  void closingDropsHeldCallbacks() {
    Probe task = heldTask(rig.task(self -> self.publish(1)));
    scope.close();
    rig.runPosts();
    assertThat(rig.log).containsExactly("pre", "body");
    assertThat(task.getStatus()).isEqualTo(FINISHED);
  }

  @Test
  void handOverEndsTheTaskSinceItsCallbacksKnowOnlyTheOldScreen() {
    Probe task = AsyncTasks.bind(rig.task().start(), scope);
    scope.handOver().resume();
    rig.runAll();
    assertThat(task.isCancelled()).isTrue();
    assertThat(rig.log).containsExactly("pre");
  }

  @Test
  void executeAfterTheScopeHasClosedDoesNothing() {
    scope.close();
    Probe task = AsyncTasks.bind(rig.task(), scope).start();
    assertThat(rig.bodies).isEmpty();
    rig.runPosts();
    task.start();
    assertThat(task.isCancelled()).isTrue();
    assertThat(rig.log).isEmpty();
  }

  @Test
  void bindingCatchesCallbacksThatWerePostedAlready() {
    Probe task = rig.task(self -> self.publish(1)).start();
    rig.runBody();
    AsyncTasks.bind(task, scope);
    scope.close();
    rig.runPosts();
    assertThat(rig.log).containsExactly("pre", "body");
  }

  @Test
  void scopeForgetsAFinishedTask() {
    Probe boundFirst = AsyncTasks.bind(rig.task(), scope).start();
    Probe boundLater = rig.task().start();
    rig.runAll();
    AsyncTasks.bind(boundLater, scope);
    scope.close();
    assertThat(boundFirst.isCancelled()).isFalse();
    assertThat(boundLater.isCancelled()).isFalse();
  }

  @Test
  void heldCallbackThatClosesTheScopeStopsTheRest() {
    Probe task = heldTask(onProgress(scope::close));
    scope.resume();
    rig.runPosts();
    assertThat(rig.log).containsExactly("pre", "body", "progress");
    assertThat(task.getStatus()).isEqualTo(FINISHED);
  }

  @Test
  void heldCallbackThatPausesTheScopeHoldsTheRestAgain() {
    heldTask(onProgress(scope::pause));
    scope.resume();
    rig.runPosts();
    assertThat(rig.log).endsWith("progress");
    scope.resume();
    rig.runPosts();
    assertThat(rig.log).endsWith("progress", "post photo");
  }

  @Test
  void heldCallbackThatThrowsIsReportedAndSparesTheRest() {
    heldTask(
        onProgress(
            () -> {
              throw new IllegalStateException("boom");
            }));
    scope.resume();
    rig.runPosts();
    assertThat(rig.log).endsWith("progress", "reported boom", "post photo");
  }

  @Test
  void secondBindingIsRefused() {
    Probe task = AsyncTasks.bind(rig.task().start(), scope);
    assertThatThrownBy(() -> AsyncTasks.bind(task, scope)).hasMessageContaining("already bound");
    rig.runAll();
  }

  @Test
  void bindingOffTheUiThreadIsRefused() {
    assertThatThrownBy(
            () -> CompletableFuture.supplyAsync(() -> AsyncTasks.bind(rig.task(), scope)).join())
        .cause()
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("AsyncTasks.bind()", "on the UI thread");
  }

  private Probe heldTask(Probe task) {
    scope.pause();
    AsyncTasks.bind(task, scope).start();
    rig.runAll();
    return task;
  }

  private Probe onProgress(Runnable reaction) {
    return rig.new Probe(self -> self.publish(1)) {
      @Override
      protected void onProgressUpdate(Integer... values) {
        rig.log.add("progress");
        reaction.run();
      }
    };
  }
}
