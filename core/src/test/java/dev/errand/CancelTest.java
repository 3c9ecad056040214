package dev.errand;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class CancelTest extends OnVirtualTime {
  @Test
  void noSuccessArrivesAfterCancelEvenIfTheBodyHadFinished() {
    Job<String> job = watch(logging("a"));
    kit.runBackground();
    assertThat(job.cancel()).isTrue();
    assertThat(job.cancel()).isFalse();
    assertThat(job.status()).isEqualTo(Job.Status.CANCELLED);
    expect("a ran", "cancelled");
  }

  @Test
  void onCancelledComesOnlyAfterTheBodyHasLeft() {
    List<Task<?>> shapes =
        List.of(
            stubborn("a", 5),
            stubborn("a", 5).timeout(1, DAYS),
            Task.all(List.of(stubborn("a", 3), stubborn("b", 5))),
            Task.call(() -> stubborn("a", 5).await()),
            stubborn("a", 5)
                .timeout(1, SECONDS)
                .recover(TimeoutException.class, late -> "")
                .thenTask(x -> Task.value(x).delay(1, DAYS)));
    for (Task<?> shape : shapes) {
      Job<?> job = watch(shape);
      expectAfter(2);
      job.cancel();
      expectAfter(2);
      expectAfter(1, "cancelled");
    }
  }

  @Test
  void onCancelledWaitsForTheLosersOfARaceThatWasWon() {
    Job<String> job = watch(Task.race(List.of(stubborn("loser", 5), slow("winner", 0))));
    kit.runBackground();
    job.cancel();
    expect();
    expectAfter(5, "cancelled");
  }

  @Test
  void workThatHasNotBegunNeverRuns() {
    watch(logging("a")).cancel();
    expect("cancelled");
    Job<String> job =
        watch(
            stubborn("b", 1)
                .thenTask(this::logging)
                .recover(Throwable.class, failure -> "recovered"));
    expect();
    job.cancel();
    expectAfter(1, "cancelled");
  }

  @Test
  void cancelBetweenTheExecutorsCallAndTheBodyIsNoticed() {
    List<Runnable> queue = new ArrayList<>();
    Job<String> job = watch(logging("a").on(queue::add));
    job.cancel();
    expect("cancelled");
    queue.get(0).run();
    expect();
  }

  @Test
  void queuedJobIsToldWithoutWaitingForItsLane() {
    Executor lane = Lanes.serial();
    watch(slow("first", 9).on(lane));
    Job<String> queued = watch(logging("second").on(lane));
    expect();
    queued.cancel();
    expect("cancelled");
    expectAfter(9, "success first");
  }

  @Test
  void closingNeverLetsAFreedLaneStartTheNextJob() {
    Executor lane = Lanes.serial();
    Job<?>[] second = new Job<?>[1];
    watch(
        Task.run(
                context -> {
                  context.onCancel(() -> log.add("second is " + second[0].status()));
                  kit.sleep(1, DAYS);
                })
            .on(lane));
    second[0] = watch(logging("second").on(lane));
    expect();
    scope.close();
    expect("second is CANCELLED");
  }

  @Test
  void cancelReachesTheRunningStep() {
    cancelOnceRunning(Task.value(1).thenTask(unused -> slow("a", 9)));
    expect("a interrupted", "cancelled");
  }

  @Test
  void cancelReachesEveryChild() {
    Task<?> map = Task.map(List.of("e", "f", "never"), 2, item -> slow(item, 9).await());
    cancelOnceRunning(
        Task.all(
            List.of(
                Task.both(slow("a", 9), slow("b", 9), (a, b) -> a),
                Task.race(List.of(slow("c", 9), slow("d", 9))),
                map)));
    expectInAnyOrder(
        "a interrupted",
        "b interrupted",
        "c interrupted",
        "d interrupted",
        "e interrupted",
        "f interrupted",
        "cancelled");
  }

  @Test
  void cancelReachesATaskBeingAwaited() {
    cancelOnceRunning(Task.call(() -> slow("inner", 9).await()));
    expect("inner interrupted", "cancelled");
  }

  @Test
  void uninterruptibleBodyPassesOnTheFlagButNoInterruptToWhatItAwaits() {
    Task<Void> inner =
        Task.run(
            context -> {
              kit.sleep(9, SECONDS);
              log.add("inner saw " + context.isCancelled());
            });
    cancelOnceRunning(
        Task.run(
                () -> {
                  log.add("outer got " + catchThrowable(inner::await).getClass().getSimpleName());
                  log.add(
                      "then " + catchThrowable(logging("never")::await).getClass().getSimpleName());
                })
            .uninterruptible());
    expectAfter(
        9,
        "inner saw true",
        "outer got CancellationException",
        "then CancellationException",
        "cancelled");
  }

  @Test
  void cancelReachesAPendingRetryOrDelayAndLeavesNoTimer() {
    cancelOnceRunning(logging("a").delay(1, DAYS).timeout(2, DAYS));
    cancelOnceRunning(failing().retry(Retry.upTo(2).backoff(1, 1, DAYS)));
    expect("cancelled", "cancelled");
  }

  @Test
  void oneFailureCancelsItsSiblingsAndFurtherFailuresAreSuppressed() {
    IOException further = new IOException("further");
    Task<String> throwsAtCancel =
        Task.call(
            () -> {
              try {
                return slow("inner", 9).await();
              } catch (InterruptedException | CancellationException e) {
                throw further;
              }
            });
    Task<String> sameFailure =
        Task.call(
            () -> {
              kit.sleep(2, SECONDS);
              throw boom;
            });
    watch(
        Task.all(
            List.of(
                slow("quiet", 9),
                throwsAtCancel,
                failing().delay(1, SECONDS),
                sameFailure.uninterruptible())));
    kit.advance(2, SECONDS);
    expectInAnyOrder("quiet interrupted", "inner interrupted", "failure boom");
    assertThat(boom.getSuppressed()).containsExactly(further);
  }

  @Test
  void onlyTheEchoOfACancelIsLeftOutOfTheSuppressed() {
    Exception real = new java.net.SocketTimeoutException();
    List<Task<String>> tasks = new ArrayList<>(List.of(failing().delay(1, SECONDS)));
    for (Exception thrown :
        List.of(
            new InterruptedIOException(),
            new ClosedByInterruptException(),
            new CancellationException(),
            real)) {
      tasks.add(
          Task.<String>call(
                  () -> {
                    kit.sleep(2, SECONDS);
                    throw thrown;
                  })
              .uninterruptible());
    }
    watch(Task.all(tasks));
    expectAfter(2, "failure boom");
    watch(Task.all(tasks));
    expectAfter(2, "failure boom");
    assertThat(boom.getSuppressed()).containsExactly(real);
  }

  @Test
  void interruptNeverReachesTheNextTaskOnThatThread() {
    List<Runnable> queue = new ArrayList<>();
    Job<?>[] job = new Job<?>[1];
    job[0] =
        watch(
            Task.run(
                    () -> {
                      job[0].cancel();
                      log.add("during " + Thread.currentThread().isInterrupted());
                    })
                .on(queue::add));
    queue.get(0).run();
    log.add("after " + Thread.interrupted());
    expect("during true", "after false", "cancelled");
  }

  @Test
  void somebodyElsesInterruptIsLeftAlone() {
    Thread.currentThread().interrupt();
    watch(logging("a").on(Runnable::run));
    assertThat(Thread.interrupted()).isTrue();
    expect("a ran", "success a");
  }

  @Test
  void whatACancelledBodyThrowsCrashesNothingUnlessItIsAnError() {
    Error error = new OutOfMemoryError();
    cancelOnceRunning(
        Task.run(
                () -> {
                  kit.sleep(1, SECONDS);
                  throw boom;
                })
            .uninterruptible());
    cancelOnceRunning(
        Task.run(
                () -> {
                  kit.sleep(1, SECONDS);
                  throw error;
                })
            .uninterruptible());
    expectAfter(1, "cancelled", "cancelled");
    assertThat(kit.takeFailures()).containsExactly(error);
  }

  @Test
  void timeoutIsAFailureThatNamesTheTaskAndInterruptsTheBody() {
    scope
        .start(slow("a", 9).named("load photos").timeout(2, SECONDS))
        .onFailure(failure -> log.add(failure.toString()));
    kit.advance(1999, MILLISECONDS);
    expect();
    kit.advance(1, MILLISECONDS);
    expect(
        "a interrupted",
        "java.util.concurrent.TimeoutException: Task \"load photos\" timed out after 2000 ms");
  }

  @Test
  void timeoutArrivesOnTimeThoughTheBodyIsStuck() {
    watch(stubborn("a", 9).timeout(2, SECONDS).named("outer"));
    watch(stubborn("a", 9).timeout(5, NANOSECONDS));
    expectAfter(
        2,
        "failure Task \"unnamed\" timed out after 5 ns",
        "failure Task \"outer\" timed out after 2000 ms");
    expectAfter(7);
  }

  @Test
  void abortActionsRunOnceAndOnlyWhileTheBodyRuns() {
    AtomicReference<TaskContext> finished = new AtomicReference<>();
    RuntimeException thrown = new RuntimeException();
    cancelOnceRunning(
        Task.run(
                context -> {
                  context.onCancel(() -> log.add("never"));
                  finished.set(context);
                })
            .then(
                (unused, context) -> {
                  context.onCancel(
                      () -> {
                        throw thrown;
                      });
                  context.onCancel(() -> log.add("abort"));
                  kit.sleep(1, SECONDS);
                  context.onCancel(() -> log.add("at once"));
                  context.progress(1, 1);
                  return "";
                })
            .uninterruptible());
    finished.get().onCancel(() -> log.add("never"));
    expect("abort");
    expectAfter(1, "at once", "cancelled");
    assertThat(kit.takeFailures()).containsExactly(thrown);
  }

  @Test
  void abortActionRunsEvenIfTheBodyLeavesBeforeTheCancelReachesIt() {
    CountDownLatch flagged = new CountDownLatch(1);
    CountDownLatch aborted = new CountDownLatch(1);
    Task<Void> holdsUpTheCancel =
        Task.fromCallback(
            completer ->
                completer.onCancel(
                    () -> {
                      flagged.countDown();
                      assertThat(catchThrowable(() -> Threads.await(aborted))).isNull();
                    }));
    Task<Void> leavesEarly =
        Task.run(
            context -> {
              context.onCancel(aborted::countDown);
              flagged.await();
            });
    cancelOnceRunning(Task.all(List.of(holdsUpTheCancel, leavesEarly)));
    kit.runUntil(() -> !log.isEmpty());
    expect("cancelled");
  }

  @Test
  void outliveScopeWorkFinishesAfterItsScopeCloses() {
    Job<String> job = watch(slow("a", 2).outliveScope().thenTask(value -> logging("save")));
    watch(Task.all(List.of(logging("in a fork").delay(3, SECONDS).outliveScope())));
    watch(
        Task.value(1).thenTask(unused -> logging("added later").delay(4, SECONDS).outliveScope()));
    watch(Task.call(() -> logging("awaited").delay(5, SECONDS).outliveScope().await()));
    expect();
    scope.close();
    assertThat(job.status()).isEqualTo(Job.Status.RUNNING);
    expectAfter(5, "save ran", "in a fork ran", "added later ran", "awaited ran");
    assertThat(job.status()).isEqualTo(Job.Status.SUCCEEDED);
  }

  @Test
  void failureOfOutliveScopeWorkIsReportedOnceItsListenersAreGone() {
    watch(failing().delay(1, SECONDS).outliveScope());
    watch(Task.failure(boom).outliveScope());
    scope.close();
    assertThat(kit.takeFailures()).containsExactly(boom);
    expectAfter(1);
    assertThat(kit.takeFailures()).containsExactly(boom);
  }

  @Test
  void outliveScopeWorkCanStillBeCancelled() {
    Job<String> job = watch(slow("a", 9).outliveScope());
    expect();
    scope.close();
    job.cancel();
    expect("a interrupted");
  }

  private void cancelOnceRunning(Task<?> task) {
    Job<?> job = watch(task);
    kit.runUntilIdle();
    job.cancel();
  }
}
