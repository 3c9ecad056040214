package dev.errand;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class NoScopeTest extends OnVirtualTime {
  private boolean accept = true;
  private final Receiver<String> receiver =
      new Receiver<>() {
        @Override
        public boolean onSuccess(String value) {
          log.add("success " + value);
          return accept;
        }

        @Override
        public void onFailure(Throwable failure) {
          log.add("failure " + failure.getMessage());
        }

        @Override
        public void onCancelled() {
          log.add("cancelled");
        }

        @Override
        public void onProgress(Progress progress) {
          log.add("progress " + progress);
        }
      };

  @Test
  void futureHoldsTheOutcome() throws Exception {
    Future<String> success = slow("a", 1).onDiscard(this::release).submit(kit.environment());
    Future<String> failure = failing().submit(kit.environment());
    assertThatThrownBy(() -> success.get(0, SECONDS)).isInstanceOf(TimeoutException.class);
    assertThat(success).isNotDone();
    expectAfter(1);
    assertThat(success.cancel(true)).isFalse();
    assertThat(success).isDone().isNotCancelled();
    assertThat(success.get()).isEqualTo("a");
    assertThatThrownBy(failure::get).cause().isSameAs(boom);
  }

  @Test
  void cancelledFutureIsDoneAtOnceAndItsReceiverHearsWhenTheBodyHasLeft() {
    Future<String> future =
        stubborn("a", 1).onDiscard(this::release).submit(kit.environment(), receiver);
    expect();
    assertThat(future.cancel(true)).isTrue();
    assertThat(future).isDone().isCancelled();
    assertThatThrownBy(() -> future.get(0, SECONDS)).isInstanceOf(CancellationException.class);
    expect();
    expectAfter(1, "released a", "cancelled");
  }

  @Test
  void futureThatSaysItIsDoneHasItsOutcome() {
    AtomicReference<Future<String>> future = new AtomicReference<>();
    Callback<Object> look =
        unused -> log.add(future.get().isDone() + " " + future.get().get(0, SECONDS));
    future.set(slow("a", 1).submit(kit.environment().withObserver(name -> look::accept)));
    expectAfter(1, "true a");
  }

  @Test
  void futureIsCancelledBeforeItsAbortActionsRun() {
    AtomicReference<Future<String>> future = new AtomicReference<>();
    Runnable look =
        () ->
            log.add(catchThrowable(() -> future.get().get(0, SECONDS)).getClass().getSimpleName());
    future.set(
        Task.<String>fromCallback(source -> source.onCancel(look)).submit(kit.environment()));
    expect();
    future.get().cancel(true);
    expect("CancellationException");
  }

  @Test
  void futureIsCancelledByItsSource() {
    Future<String> future = Task.<String>fromCallback(Completer::cancel).submit(kit.environment());
    expect();
    assertThatThrownBy(() -> future.get(0, SECONDS)).isInstanceOf(CancellationException.class);
  }

  @Test
  void receiverHearsProgressAndMayRefuseTheValue() {
    Task<String> task =
        Task.call(
                context -> {
                  context.progress(1, 2);
                  return "a";
                })
            .onDiscard(this::release);
    Future<String> first = task.submit(kit.environment(), receiver);
    expect("progress 1/2", "success a");
    accept = false;
    Future<String> second = task.submit(kit.environment(), receiver);
    Future<String> third = failing().submit(kit.environment(), receiver);
    expect("progress 1/2", "success a", "released a", "failure boom");
    assertThat(List.of(first, second, third)).allMatch(Future::isDone);
  }

  @Test
  void awaitThrowsExactlyWhatTheTaskThrew() throws Exception {
    for (Throwable thrown :
        List.of(
            boom,
            new AssertionError(),
            new Throwable(),
            new InterruptedException(),
            new ExecutionException(boom))) {
      assertThat(Threads.onAnotherThread(() -> catchThrowable(Task.failure(thrown)::await)))
          .isSameAs(thrown);
    }
  }

  @Test
  void interruptedCallerStartsNothing() throws Exception {
    assertThat(
            Threads.onAnotherThread(
                () -> {
                  Thread.currentThread().interrupt();
                  return catchThrowable(Task.value("a")::await);
                }))
        .isInstanceOf(InterruptedException.class);
  }

  @Test
  void interruptingAwaitCancelsTheTaskWithoutWaitingForIt() throws Exception {
    CountDownLatch aborted = new CountDownLatch(1);
    CountDownLatch gate = new CountDownLatch(1);
    Throwable thrown =
        Threads.onAnotherThread(
            () -> {
              Thread caller = Thread.currentThread();
              return catchThrowable(
                  Task.run(
                              context -> {
                                context.onCancel(aborted::countDown);
                                caller.interrupt();
                                gate.await();
                              })
                          .uninterruptible()
                      ::await);
            });
    gate.countDown();
    assertThat(thrown).isInstanceOf(InterruptedException.class);
    Threads.await(aborted);
  }

  @Test
  void resultThatBeatsAnInterruptIsNotLost() {
    AtomicReference<Thread> waiter = new AtomicReference<>();
    CountDownLatch gate = new CountDownLatch(1);
    // The inner job is settled, and stuck in strict mode's bookkeeping, when the interrupt comes.
    IOException slowToSettle =
        new IOException("inner") {
          @Override
          public StackTraceElement[] getStackTrace() {
            if (gate.getCount() > 0) {
              waiter.get().interrupt();
              assertThat(catchThrowable(() -> Threads.await(gate))).isNull();
            }
            return super.getStackTrace();
          }
        };
    Future<String> outer =
        Task.call(
                () -> {
                  waiter.set(Thread.currentThread());
                  return catchThrowable(
                              Task.run(
                                      () -> {
                                        throw slowToSettle;
                                      })
                                  ::await)
                          .getMessage()
                      + " "
                      + Thread.interrupted();
                })
            .then(
                result -> {
                  log.add(result);
                  return result;
                })
            .submit(kit.environment().withStrictMode(true));
    expect();
    gate.countDown();
    kit.runUntil(outer::isDone);
    expect("inner true");
  }

  @Test
  void cancelWakesAThreadInGetWhileTheBodyIsStillRunning() throws Exception {
    Future<String> future = stubborn("a", 1).submit(kit.environment());
    expect();
    FutureTask<Throwable> thrown = new FutureTask<>(() -> catchThrowable(future::get));
    Thread waiter = new Thread(thrown);
    waiter.setDaemon(true);
    waiter.start();
    Threads.awaitState(waiter, Thread.State.WAITING);
    future.cancel(true);
    assertThat(Threads.get(thrown)).isInstanceOf(CancellationException.class);
    expectAfter(1);
  }
}
