package dev.errand.futures;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.errand.Completer;
import dev.errand.Environment;
import dev.errand.Retry;
import dev.errand.Task;
import dev.errand.testkit.TestKit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What holds for both kinds of future. {@code F} is one that a test can complete. */
@Timeout(20)
abstract class BridgeContract<F extends Future<String>> {
  /** It has no threads at all, so a bridge that waited would hang. */
  static final Environment DIRECT = Environment.defaults().withPool(Runnable::run);

  final IOException failure = new IOException("lost");
  final List<F> started = new ArrayList<>();
  private final List<String> discarded = new ArrayList<>();
  private Completer<String> completer;
  private final Task<String> manual =
      Task.<String>fromCallback(given -> completer = given).onDiscard(discarded::add);

  abstract F newFuture();

  abstract void succeed(F future, String value);

  abstract void fail(F future, Throwable failure);

  abstract Task<String> toTask(Callable<F> starter);

  abstract Future<String> submit(Task<String> task, Environment environment);

  Task<String> following() {
    return toTask(
        () -> {
          F future = newFuture();
          started.add(future);
          return future;
        });
  }

  @Test
  void aTaskTakesTheFuturesValueWithNoThreadWaiting() throws Exception {
    Task<String> task = following();
    assertThat(started).isEmpty();
    Future<String> first = task.submit(DIRECT);
    Future<String> second = task.submit(DIRECT);
    assertThat(first).isNotDone();

    succeed(started.get(1), null);
    succeed(started.get(0), "value");
    assertThat(first.get()).isEqualTo("value");
    assertThat(second.get()).isNull();
  }

  @Test
  void aFutureMayBeCompletedByAnInterruptedThread() throws Exception {
    Future<String> run = following().submit(DIRECT);
    Thread.currentThread().interrupt();
    succeed(started.get(0), "value");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(run.get()).isEqualTo("value");
  }

  @Test
  void aRetryStartsANewFutureAndFailuresAreUnwrapped() {
    Future<String> run = following().retry(Retry.upTo(2).on(IOException.class)).submit(DIRECT);
    fail(started.get(0), new IOException("first"));
    fail(started.get(1), failure);
    assertThatThrownBy(run::get).cause().isSameAs(failure);
  }

  @Test
  void aStarterThatThrowsOrReturnsNullFailsTheTask() {
    Task<String> throwing =
        toTask(
            () -> {
              throw failure;
            });
    assertThatThrownBy(throwing::await).isSameAs(failure);
    assertThatThrownBy(toTask(() -> null)::await).hasMessageContaining("returned null");
  }

  @Test
  void cancellingTheTaskCancelsTheFutureItFollows() {
    following().submit(DIRECT).cancel(true);
    assertThat(started.get(0)).isCancelled();
  }

  @Test
  void cancellingTheFutureCancelsTheTaskThatFollowsIt() {
    Future<String> run = following().submit(DIRECT);
    started.get(0).cancel(false);
    assertThat(run).isCancelled();
  }

  @Test
  void aTimeoutCancelsTheFutureButStaysAFailure() {
    try (TestKit kit = TestKit.create()) {
      Future<String> run = following().timeout(1, SECONDS).submit(kit.environment());
      kit.advance(1, SECONDS);
      assertThatThrownBy(run::get).cause().isInstanceOf(TimeoutException.class);
      assertThat(started.get(0)).isCancelled();
    }
  }

  @Test
  void aFutureTakesTheTasksValueOrFailure() throws Exception {
    Future<String> future = submit(manual, DIRECT);
    assertThat(future).isNotDone();
    completer.succeed("value");
    assertThat(future.get()).isEqualTo("value");
    assertThat(discarded).isEmpty();
    assertThatThrownBy(submit(Task.failure(failure), DIRECT)::get).cause().isSameAs(failure);
  }

  @Test
  void cancellingTheFutureInterruptsTheTasksBody() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch left = new CountDownLatch(1);
    Task<String> blocked =
        Task.call(
            () -> {
              entered.countDown();
              try {
                new CountDownLatch(1).await();
                return "unreachable";
              } finally {
                left.countDown();
              }
            });
    Future<String> future = submit(blocked, Environment.defaults());
    entered.await();
    future.cancel(false);
    assertThat(left.await(10, SECONDS)).isTrue();
  }

  @Test
  void aCancelledTaskCancelsItsFuture() {
    Future<String> future = submit(manual, DIRECT);
    completer.cancel();
    assertThat(future).isCancelled();
  }

  @Test
  void aValueThatComesAfterACancelIsDiscardedOnce() {
    submit(manual, DIRECT).cancel(true);
    completer.succeed("late");
    assertThat(discarded).containsExactly("late");
  }
}
