package dev.errand.compat;

import static dev.errand.compat.AsyncTask.Status.FINISHED;
import static dev.errand.compat.AsyncTask.Status.PENDING;
import static dev.errand.compat.AsyncTask.Status.RUNNING;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.errand.UiThread;
import dev.errand.compat.Rig.Probe;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(30)
class AsyncTaskTest {
  @RegisterExtension final Rig rig = new Rig();
  private final RuntimeException boom = new IllegalArgumentException("boom");

  @Test
  void runsThroughItsCallbacksAndStatuses() throws Exception {
    Probe task = rig.task(self -> self.publish(1, 2));
    assertThat(task.getStatus()).isEqualTo(PENDING);

    String[] params = {"a", "b"};
    assertThat(task.executeOnExecutor(rig.bodies::add, params)).isSameAs(task);
    assertThat(rig.log).containsExactly("pre");
    assertThat(task.getStatus()).isEqualTo(RUNNING);

    rig.runBody();
    assertThat(task.params).isSameAs(params);
    assertThat(task.get()).isEqualTo("photo");
    assertThat(task.get(0, SECONDS)).isEqualTo("photo");
    assertThat(task.getStatus()).isEqualTo(RUNNING);

    rig.runPosts();
    assertThat(rig.log).containsExactly("pre", "body", "progress 1", "progress 2", "post photo");
    assertThat(task.getStatus()).isEqualTo(FINISHED);
    assertThat(task.isCancelled()).isFalse();
  }

  @Test
  void deliversEveryUpdate() {
    rig.task(self -> self.publish(IntStream.range(0, 2_000).toArray())).start();
    rig.runAll();
    assertThat(rig.log.subList(2, 2_002))
        .isEqualTo(IntStream.range(0, 2_000).mapToObj(i -> "progress " + i).toList());
  }

  @Test
  void callbacksKeepTheirOrderWithTheAppsOwnPosts() {
    rig.task(
            self -> {
              self.publish(1);
              rig.execute(() -> rig.log.add("app"));
              return self.publish(2);
            })
        .start();
    rig.runAll();
    assertThat(rig.log).endsWith("progress 1", "app", "progress 2", "post photo");
  }

  @Test
  void runsOnlyOnce() {
    Probe task = rig.task().start();
    assertThatThrownBy(task::start)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("Probe is already RUNNING", "new instance");
    Runnable body = rig.bodies.remove();
    body.run();
    body.run();
    rig.runPosts();
    assertThatThrownBy(task::start).hasMessageContaining("already FINISHED");
    assertThat(rig.log).containsExactly("pre", "body", "post photo");
  }

  @Test
  void executeIsAcceptedFromAnyThread() throws Exception {
    Probe task = rig.task();
    FutureTask<Object> elsewhere = new FutureTask<>(task::startOnNewThread);
    new Thread(elsewhere).start();
    assertThat(elsewhere.get()).isSameAs(task);
    assertThat(task.get()).isEqualTo("photo");
    assertThat(rig.log).containsExactly("pre", "body");
    rig.runPosts();
    assertThat(rig.log).endsWith("post photo");
  }

  @Test
  void failureCancelsTheTaskAndEscapesOnTheWorker() {
    Probe task = rig.task(self -> fail()).start();
    assertThatThrownBy(rig::runBody)
        .hasMessageContaining("Probe.doInBackground()")
        .hasCauseReference(boom);
    assertThat(task.isCancelled()).isTrue();
    assertThat(task.cancel(true)).isFalse();
    assertThatThrownBy(task::get).isInstanceOf(ExecutionException.class).hasCauseReference(boom);
    rig.runPosts();
    assertThat(rig.log).containsExactly("pre", "body", "cancelled null");
  }

  @Test
  void failureOnAnExecutorThatRunsInPlaceStillEndsTheTask() {
    Probe task = rig.task(self -> fail());
    assertThatThrownBy(() -> task.executeOnExecutor(Runnable::run)).hasCauseReference(boom);
    assertThat(AsyncTasks.isIdle()).isFalse();
    rig.runPosts();
    assertThat(rig.log).endsWith("cancelled null");
  }

  @Test
  void rejectionReachesTheCallerAndLeavesNothingToWaitFor() {
    Probe task = rig.task();
    assertThatThrownBy(
            () ->
                task.executeOnExecutor(
                    body -> {
                      throw new RejectedExecutionException("full");
                    }))
        .hasMessage("full");
    assertThat(task.getStatus()).isEqualTo(RUNNING);
    assertThat(AsyncTasks.isIdle()).isTrue();
  }

  @Test
  void nullExecutorIsRefusedBeforeAnythingHappens() {
    Probe task = rig.task();
    assertThatThrownBy(() -> task.executeOnExecutor(null)).hasMessage("executor == null");
    assertThat(task.getStatus()).isEqualTo(PENDING);
  }

  @Test
  void getTimesOutAndTheTaskCarriesOn() throws Exception {
    Probe task = rig.task().start();
    assertThatThrownBy(() -> task.get(1, MILLISECONDS))
        .isInstanceOf(TimeoutException.class)
        .hasMessageContaining("Probe");
    rig.runAll();
    assertThat(task.get()).isEqualTo("photo");
  }

  @Test
  void timedGetWaitsForTheBody() throws Exception {
    Thread waiter = Thread.currentThread();
    AtomicBoolean over = new AtomicBoolean();
    Probe task =
        rig.task(
            self -> {
              while (waiter.getState() != Thread.State.TIMED_WAITING && !over.get()) {
                Thread.onSpinWait();
              }
              return "late";
            });
    task.startOnNewThread();
    try {
      assertThat(task.get(20, SECONDS)).isEqualTo("late");
    } finally {
      over.set(true);
    }
    rig.runPosts();
  }

  @Test
  void interruptEndsAWaitButDoesNotHideAnOutcome() throws Exception {
    Probe task = rig.task().start();
    Thread.currentThread().interrupt();
    assertThatThrownBy(task::get).isInstanceOf(InterruptedException.class);

    rig.runBody();
    Thread.currentThread().interrupt();
    assertThat(task.get()).isEqualTo("photo");
    assertThat(Thread.interrupted()).isTrue();
    rig.runPosts();
  }

  @Test
  void getWaitsUntilTheLastCallbackIsQueuedExceptInsideThatCallback() throws Exception {
    CountDownLatch posted = new CountDownLatch(1);
    CountDownLatch release = new CountDownLatch(1);
    AsyncTasks.setUiThread(
        new UiThread() {
          @Override
          public boolean isCurrent() {
            return rig.isCurrent();
          }

          @Override
          public void execute(Runnable action) {
            rig.execute(action);
            posted.countDown();
            Rig.await(release);
          }
        });
    Probe task = rig.task();
    task.startOnNewThread();
    Rig.await(posted);
    try {
      assertThatThrownBy(() -> task.get(0, SECONDS)).isInstanceOf(TimeoutException.class);
      rig.runPosts();
      assertThat(task.get(0, SECONDS)).isEqualTo("photo");
    } finally {
      release.countDown();
    }
  }

  @Test
  void uiThreadThatHasQuitCostsOnlyTheCallbacks() throws Exception {
    Probe task = rig.task(self -> self.publish(1)).start();
    rig.quit = true;
    rig.runAll();
    assertThat(task.get()).isEqualTo("photo");
    assertThat(rig.log).containsExactly("pre", "body");
    assertThat(AsyncTasks.isIdle()).isTrue();
  }

  @Test
  void taskKeepsTheUiThreadThatItStartedWith() {
    rig.task().start();
    AsyncTasks.setUiThread(null);
    rig.runAll();
    assertThat(rig.log).endsWith("post photo");
  }

  @Test
  void withNoUiThreadTheErrorSaysWhatToCallAndTheTaskIsUnharmed() {
    AsyncTasks.setUiThread(null);
    Probe task = rig.task();
    assertThatThrownBy(task::start)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("AsyncTasks.setUiThread");
    assertThatThrownBy(() -> task.cancel(true)).hasMessageContaining("AsyncTasks.setUiThread");

    AsyncTasks.setUiThread(rig);
    task.start();
    rig.runAll();
    assertThat(rig.log).containsExactly("pre", "body", "post photo");
  }

  @Test
  void hostIsToldOfEachBodyOnItsThread() {
    Host host =
        new Host(rig) {
          @Override
          void beforeBody() {
            rig.log.add("before");
          }

          @Override
          void afterBody() {
            rig.log.add("after");
          }
        };
    Host.choose(host);
    rig.task().start();
    rig.runAll();
    assertThat(rig.log).containsExactly("pre", "before", "body", "after", "post photo");
  }

  @Test
  void executorIsGivenAFutureThatTellsTheTruth() {
    rig.task(self -> "done: " + ((Future<?>) rig.bodies.element()).isDone()).start();
    Future<?> future = (Future<?>) rig.bodies.element();
    assertThat(future.isDone()).isFalse();
    assertThat(future).asString().endsWith("Probe[WAITING]");
    rig.bodies.element().run();
    rig.runAll();
    assertThat(rig.log).endsWith("post done: false");
    assertThat(future.isDone()).isTrue();
    assertThat(future.isCancelled()).isFalse();

    rig.task().start();
    Future<?> dropped = (Future<?>) rig.bodies.remove();
    dropped.cancel(false);
    assertThat(dropped.isCancelled()).isTrue();
    rig.runPosts();
    assertThat(rig.log).endsWith("cancelled null");
  }

  private String fail() {
    throw boom;
  }
}
