package dev.errand;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RetryTest extends OnVirtualTime {
  private final List<Long> attempts = new CopyOnWriteArrayList<>();

  private Task<String> failingTimes(int times, Throwable failure) {
    return Task.run(() -> attempts.add(kit.elapsed(MILLISECONDS)))
        .thenTask(unused -> attempts.size() <= times ? Task.failure(failure) : Task.value("ok"));
  }

  @Test
  void stopsAtTheFirstSuccess() throws Exception {
    assertThat(kit.await(failingTimes(2, boom).retry(Retry.upTo(5)))).isEqualTo("ok");
    assertThat(attempts).containsExactly(0L, 0L, 0L);
  }

  @Test
  void upToCountsTheFirstAttempt() {
    assertThatThrownBy(() -> kit.await(failingTimes(9, boom).retry(Retry.upTo(3)))).isSameAs(boom);
    assertThat(attempts).hasSize(3);
  }

  @Test
  void retriesOnlyTheChosenFailures() {
    Retry two = Retry.upTo(2);
    assertThat(attemptsOf(two.on(IOException.class).on(TimeoutException.class), boom)).isEqualTo(2);
    assertThat(attemptsOf(two.on(TimeoutException.class, IOException.class), boom)).isEqualTo(2);
    assertThat(attemptsOf(two.on(TimeoutException.class), boom)).isEqualTo(1);
    assertThat(attemptsOf(two, new AssertionError())).isEqualTo(1);
    assertThat(attemptsOf(two.on(AssertionError.class), new AssertionError())).isEqualTo(2);
    assertThat(attemptsOf(two.onlyIf(failure -> failure == boom), boom)).isEqualTo(2);
    assertThat(attemptsOf(two.onlyIf(failure -> false).onlyIf(failure -> true), boom)).isEqualTo(1);
  }

  private int attemptsOf(Retry policy, Throwable failure) {
    attempts.clear();
    assertThatThrownBy(() -> kit.await(failingTimes(9, failure).retry(policy))).isSameAs(failure);
    return attempts.size();
  }

  @Test
  void backoffDoublesUpToItsLimit() throws Exception {
    kit.await(failingTimes(4, boom).retry(Retry.upTo(9).backoff(1, 5, SECONDS).jitter(0)));
    assertThat(attempts).containsExactly(0L, 1000L, 3000L, 7000L, 12000L);
  }

  @Test
  void jitterTakesOffUpToHalfByDefault() throws Exception {
    kit.await(failingTimes(200, boom).retry(Retry.upTo(999).backoff(1, 1, SECONDS)));
    List<Long> waits =
        IntStream.range(0, 200).mapToObj(i -> attempts.get(i + 1) - attempts.get(i)).toList();
    assertThat(waits)
        .allMatch(wait -> wait >= 500 && wait <= 1000)
        .anyMatch(wait -> wait < 750)
        .anyMatch(wait -> wait > 750);
  }

  @Test
  void failureCanAskForALongerWait() throws Exception {
    kit.await(
        failingTimes(2, boom)
            .retry(Retry.upTo(9).backoff(2, 9, SECONDS).jitter(0).waitAtLeast(failure -> 3000L)));
    assertThat(attempts).containsExactly(0L, 3000L, 7000L);
  }

  @Test
  void conditionThatThrowsKeepsTheOriginalFailure() {
    IOException own = new IOException("own");
    watch(
        failing()
            .retry(
                Retry.upTo(2)
                    .onlyIf(
                        failure -> {
                          throw own;
                        })));
    watch(
        failing()
            .retry(
                Retry.upTo(2)
                    .onlyIf(
                        failure -> {
                          throw boom;
                        })));
    expect("failure own", "failure boom");
    assertThat(own.getSuppressed()).containsExactly(boom);
  }

  @Test
  void timeoutInsideARetryIsPerAttemptAndOutsideIsOverall() {
    watch(slow("a", 9).timeout(1, SECONDS).retry(Retry.upTo(2)));
    expectAfter(
        2, "a interrupted", "a interrupted", "failure Task \"unnamed\" timed out after 1000 ms");
    watch(
        failingTimes(9, boom)
            .retry(Retry.upTo(9).backoff(2, 2, SECONDS).jitter(0))
            .timeout(3, SECONDS));
    expectAfter(9, "failure Task \"unnamed\" timed out after 3000 ms");
    assertThat(attempts).hasSize(2);
  }
}
