package dev.errand.compat;

import static dev.errand.compat.AsyncTask.Status.FINISHED;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.errand.compat.Rig.Probe;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(30)
class CancelTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void queuedBodyNeverRuns() {
    Probe task = rig.task().start();
    assertThat(task.cancel(true)).isTrue();
    assertThat(task.cancel(true)).isFalse();
    assertThatThrownBy(() -> task.get(0, SECONDS)).isInstanceOf(CancellationException.class);
    assertThat(rig.log).containsExactly("pre");
    rig.runAll();
    assertThat(rig.log).containsExactly("pre", "cancelled null");
    assertThat(task.getStatus()).isEqualTo(FINISHED);
  }

  @Test
  void taskThatWasNeverExecutedEndsToo() {
    Probe task = rig.task();
    assertThat(task.cancel(false)).isTrue();
    assertThat(AsyncTasks.isIdle()).isFalse();
    rig.runPosts();
    assertThat(rig.log).containsExactly("cancelled null");
    assertThatThrownBy(task::start).hasMessageContaining("FINISHED");
  }

  @Test
  void executeStraightAfterCancelRunsNoBody() {
    Probe task = rig.task();
    task.cancel(false);
    task.start();
    rig.runAll();
    assertThat(rig.log).containsExactly("pre", "cancelled null");
  }

  @Test
  void taskThatEndsDuringOnPreExecuteIsNotLeftBusy() {
    rig.new Probe(self -> "photo") {
      @Override
      protected void onPreExecute() {
        cancel(false);
        rig.runPosts(); // As the UI thread might, when another thread executes the task.
      }
    }.start();
    assertThat(rig.log).containsExactly("cancelled null");
    assertThat(AsyncTasks.isIdle()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void runningBodyLeavesBeforeOnCancelled(boolean interrupt) throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch release = new CountDownLatch(1);
    Probe task =
        rig.task(
                self -> {
                  self.publish(1);
                  entered.countDown();
                  Rig.await(release);
                  self.publish(2);
                  return "interrupted=" + Thread.currentThread().isInterrupted();
                })
            .start();
    Thread worker = new Thread(rig::runBody);
    worker.start();
    Rig.await(entered);

    assertThat(task.cancel(interrupt)).isTrue();
    assertThatThrownBy(() -> task.get(0, SECONDS)).isInstanceOf(CancellationException.class);
    assertThat(task.cancel(true)).isFalse();
    rig.runPosts();
    assertThat(rig.log).containsExactly("pre", "body", "progress 1");

    release.countDown();
    worker.join();
    rig.runPosts();
    assertThat(rig.log).endsWith("progress 1", "cancelled interrupted=" + interrupt);
    assertThatThrownBy(task::get).isInstanceOf(CancellationException.class);
  }

  @Test
  void lateCancelReturnsFalseYetDivertsTheResult() throws Exception {
    Probe task = rig.task().start();
    rig.runBody();
    assertThat(task.cancel(true)).isFalse();
    assertThat(task.isCancelled()).isTrue();
    assertThat(task.get()).isEqualTo("photo");
    rig.runPosts();
    assertThat(rig.log).containsExactly("pre", "body", "cancelled photo");
  }

  @Test
  void itsInterruptDoesNotOutliveTheBody() {
    rig.task(self -> "" + self.cancel(true)).start();
    rig.runAll();
    assertThat(Thread.interrupted()).isFalse();
    assertThat(rig.log).endsWith("cancelled true");
  }

  @Test
  void someoneElsesInterruptIsLeftAlone() {
    rig.task(self -> "" + self.cancel(false)).start();
    Thread.currentThread().interrupt();
    rig.runAll();
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void whatACancelledBodyThrowsCrashesNothing() {
    Probe task =
        rig.task(
                self -> {
                  self.cancel(true);
                  throw new IllegalStateException("socket closed");
                })
            .start();
    rig.runAll();
    assertThat(rig.log).containsExactly("pre", "body", "cancelled null");
    assertThatThrownBy(task::get).isInstanceOf(CancellationException.class);
  }

  @Test
  void onCancelledWithNoArgumentIsCalledByDefault() {
    new AsyncTask<Void, Void, Void>() {
      @Override
      protected Void doInBackground(Void... none) {
        return null;
      }

      @Override
      protected void onCancelled() {
        rig.log.add("plain");
      }
    }.cancel(false);
    rig.runPosts();
    assertThat(rig.log).containsExactly("plain");
  }
}
