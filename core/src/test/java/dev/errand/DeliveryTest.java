package dev.errand;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class DeliveryTest extends OnVirtualTime {
  @Test
  void exactlyOneOutcomeArrivesOnTheUiThreadAndNeverInsideStart() {
    Job<String> job =
        watch(Task.value("photo")).onFinished(() -> log.add("on UI " + kit.uiThread().isCurrent()));
    assertThat(log).isEmpty();
    assertThat(job.status()).isEqualTo(Job.Status.RUNNING);
    expect("success photo", "on UI true");
  }

  @Test
  void finishedComesLastWhateverTheOutcome() {
    watch(scope.start(failing()).onFinished(() -> log.add("finished")));
    expect("failure boom", "finished");
    watch(scope.start(failing()).onFinished(() -> log.add("finished"))).cancel();
    expect("cancelled", "finished");
  }

  @Test
  void statusNeverChanges() {
    Job<String> succeeded = watch(logging("a"));
    Job<String> failed = watch(failing());
    kit.runUntilIdle();
    assertThat(succeeded.cancel()).isFalse();
    assertThat(failed.cancel()).isFalse();
    scope.close();
    assertThat(succeeded.status()).isEqualTo(Job.Status.SUCCEEDED);
    assertThat(failed.status()).isEqualTo(Job.Status.FAILED);
    expect("a ran", "success a", "failure boom");
  }

  @Test
  void noProgressFollowsTheOutcome() {
    AtomicReference<TaskContext> leaked = new AtomicReference<>();
    watch(Task.run(leaked::set).thenTask(unused -> slow("a", 1)));
    expect();
    leaked.get().progress(1, 2);
    expectAfter(1, "success a");
    leaked.get().progress(2, 2);
    expect();
  }

  @Test
  void progressQueuedBeforeACancelIsDropped() {
    Job<?> job = watch(Task.run(context -> context.progress(1, 2)));
    kit.runBackground();
    job.cancel();
    expect("cancelled");
  }

  @Test
  void listenersGetTheExceptionUnwrapped() {
    List<Throwable> heard = new ArrayList<>();
    Task<String> nested = Task.call(() -> failing().then(x -> x).timeout(1, DAYS).await());
    scope.start(Task.all(List.of(nested))).onFailure(heard::add);
    expect();
    assertThat(heard).containsExactly(boom);
  }

  @Test
  void failureWithNoListenerIsReportedOnce() {
    scope.start(failing()).onSuccess(log::add).onFinished(() -> log.add("finished"));
    expect("finished");
    scope.close();
    assertThat(kit.takeFailures()).containsExactly(boom);
  }

  @Test
  void defaultReporterIsTheUncaughtExceptionHandler() throws Exception {
    List<Throwable> uncaught = uncaughtOf(Environment.defaults());
    assertThat(uncaught).containsExactly(boom);
  }

  @Test
  void reporterThatThrowsLosesNothing() throws Exception {
    IOException own = new IOException("own");
    assertThat(
            uncaughtOf(
                Environment.defaults()
                    .withReporter(
                        failure -> {
                          throw own;
                        })))
        .containsExactly(boom, own);
    assertThat(
            uncaughtOf(
                Environment.defaults()
                    .withReporter(
                        failure -> {
                          throw boom;
                        })))
        .containsExactly(boom);
  }

  private List<Throwable> uncaughtOf(Environment environment) throws Exception {
    return Threads.onAnotherThread(
        () -> {
          List<Throwable> uncaught = new ArrayList<>();
          Thread.currentThread()
              .setUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
          EventLoop loop = EventLoop.create();
          try (Scope own = Scope.create(environment.withUiThread(loop))) {
            own.start(Task.failure(boom));
            loop.runUntilIdle();
          }
          return uncaught;
        });
  }

  @Test
  void throwingListenerIsReportedAndCostsNoOtherItsDelivery() {
    watch(
        scope
            .start(Task.value("a"))
            .onSuccess(
                value -> {
                  throw boom;
                }));
    watch(Task.value("b"));
    expect("success a", "success b");
    assertThat(kit.takeFailures()).containsExactly(boom);
  }

  @Test
  void pausedScopeHoldsDeliveriesAndMakesThemInOrderOnResume() {
    watch(slow("second", 2));
    watch(slow("first", 1));
    scope.pause();
    expectAfter(2);
    watch(Task.value("third"));
    scope.resume();
    assertThat(log).isEmpty();
    expect("success first", "success second", "success third");
  }

  @Test
  void orderSurvivesAPauseInTheMiddleOfADrain() {
    watch(Task.value("a")).onFinished(scope::pause);
    watch(Task.value("b"))
        .onFinished(
            () -> {
              scope.pause();
              scope.resume();
            });
    watch(Task.value("c"));
    expect("success a");
    scope.resume();
    expect("success b", "success c");
  }

  @Test
  void closedScopeMakesNoDeliveriesEvenThoseQueued() {
    Job<String> job = watch(Task.value("a"));
    scope.close();
    scope.resume();
    scope.pause();
    expect();
    assertThat(job.status()).isEqualTo(Job.Status.CANCELLED);
    assertThat(scope.isClosed()).isTrue();
    assertThat(scope.isActive()).isFalse();
  }

  @Test
  void listenerThatClosesTheScopeIsTheLast() {
    watch(scope.start(Task.value("a")).onSuccess(value -> scope.close()));
    watch(Task.value("b"));
    expect();
  }

  @Test
  void workStartedInAClosedScopeIsCancelledWithoutRunning() {
    scope.close();
    assertThat(watch(logging("a")).status()).isEqualTo(Job.Status.CANCELLED);
    watch(logging("b").outliveScope().timeout(1, SECONDS));
    scope.slot(KEY).onBusy(busy -> log.add("busy")).start(logging("c"));
    expect();
  }

  @Test
  void millionProgressUpdatesLeaveOnePendingAndTheLastPrecedesTheResult() {
    watch(
        Task.call(
            context -> {
              for (int i = 1; i <= 1_000_000; i++) {
                context.progress(i, 1_000_000, "items");
              }
              return "done";
            }));
    expect("progress 1000000/1000000 items", "success done");
  }

  @Test
  void progressKeepsComing() {
    watch(
        Task.run(
            context -> {
              context.progress(1, -1);
              kit.sleep(1, SECONDS);
              context.progress(2, -1);
            }));
    expect("progress 1/?");
    expectAfter(1, "progress 2/?", "success null");
  }

  @Test
  void lateListenerStillHearsTheOutcomeOnce() {
    Job<String> job = watch(Task.value("a"));
    Job<String> failed = scope.start(failing());
    expect("success a");
    job.onSuccess(log::add).onFinished(() -> log.add("finished"));
    failed.onFinished(() -> {});
    assertThat(log).isEmpty();
    expect("a", "finished");
    watch(failed);
    expect("failure boom");
    assertThat(kit.takeFailures()).containsExactly(boom);
  }

  @Test
  void uiOnlyCallFromAnotherThreadThrowsAndSaysWhatToDo() throws Exception {
    Task<String> task = Task.value("a");
    Job<String> job = scope.start(task);
    Slot<String> slot = scope.slot(KEY);
    Subscription subscription = scope.subscribe(Topic.create(), event -> {});
    Subscription repetition = scope.repeat(task, Schedule.fixedRate(1, DAYS), value -> {});
    List<Runnable> calls =
        List.of(
            () -> scope.start(task),
            () -> scope.slot(KEY),
            scope::pause,
            scope::resume,
            scope::close,
            scope::handOver,
            () -> scope.subscribe(Topic.create(), event -> {}),
            () -> scope.onClose(() -> {}),
            scope.onClose(() -> {})::close,
            () -> scope.repeat(task, Schedule.fixedRate(1, DAYS), value -> {}),
            subscription::close,
            repetition::close,
            () -> job.onSuccess(value -> {}),
            () -> slot.start(task),
            () -> slot.startIfIdle(task),
            () -> slot.startOnce(task),
            slot::cancel,
            () -> slot.onBusy(busy -> {}));
    for (Runnable call : calls) {
      assertThat(Threads.onAnotherThread(() -> catchThrowable(call::run)))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("Post to the UI thread");
    }
    assertThat(scope.isActive()).isTrue();
    assertThat(slot).hasToString("Slot[key, idle]");
    repetition.close();
  }

  @Test
  void awaitOnTheUiThreadThrowsAndSaysWhatToDo() throws Exception {
    assertThatIllegalStateException()
        .isThrownBy(logging("a")::await)
        .withMessageContaining("scope.start");
    expect();
    scope.close();
    assertThat(Task.value("b").await()).isEqualTo("b");
  }

  @Test
  void awaitOnAToolkitsThreadThrowsEvenWithNoScope() throws Exception {
    FutureTask<Throwable> thrown = new FutureTask<>(() -> catchThrowable(Task.value("a")::await));
    java.awt.EventQueue.invokeLater(thrown);
    assertThat(Threads.get(thrown)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void closeActionsRunOnceInOrderUnlessTakenBack() {
    scope.onClose(() -> log.add("a"));
    scope.onClose(() -> log.add("never")).close();
    scope.onClose(() -> log.add("b"));
    scope.close();
    scope.close();
    scope.onClose(() -> log.add("late"));
    expect("a", "b", "late");
  }

  @Test
  void jobsAreCancelledWhenTheUiThreadHasQuit() {
    EventLoop loop = EventLoop.create();
    try (Scope own = Scope.create(kit.environment().withUiThread(loop))) {
      own.pause();
      Job<String> held = own.start(Task.value("held").onDiscard(this::release));
      loop.runUntilIdle();
      Job<String> late = own.start(slow("late", 1).onDiscard(this::release));
      Job<String> needsUi = own.start(slow("ui", 2).thenOnUi(value -> value));
      loop.quit();
      expectAfter(2, "released late");
      own.resume();
      expect("released held");
      assertThat(List.of(held, late, needsUi))
          .extracting(Job::status)
          .containsOnly(Job.Status.CANCELLED);
    }
  }

  @Test
  void loneLateListenerHearsTheOutcome() {
    Job<String> job = watch(Task.value("a"));
    expect("success a");
    job.onSuccess(log::add);
    expect("a");
  }

  @Test
  void callFromAnotherThreadIsRefusedByNameBeforeItChangesAnything() throws Exception {
    scope.slot(KEY).onSuccess(log::add).start(Task.value("a"));
    assertThat(Threads.onAnotherThread(() -> catchThrowable(scope::handOver)))
        .hasMessageStartingWith("Scope.handOver()");
    Schedule daily = Schedule.fixedRate(1, DAYS);
    assertThat(
            Threads.onAnotherThread(
                () -> catchThrowable(() -> scope.repeat(Task.value("b"), daily, log::add))))
        .hasMessageStartingWith("Scope.repeat()");
    expect("a");
  }

  @Test
  void scheduleGoesOnAfterACloseFromAnotherThreadIsRefused() throws Exception {
    Subscription ticks = scope.repeat(Task.value("a"), Schedule.fixedRate(1, DAYS), log::add);
    assertThat(Threads.onAnotherThread(() -> catchThrowable(ticks::close)))
        .isInstanceOf(IllegalStateException.class);
    expect("a");
    ticks.close();
  }
}
