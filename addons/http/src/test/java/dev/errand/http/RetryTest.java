package dev.errand.http;

import static dev.errand.http.Server.HANG_UP;
import static dev.errand.http.Server.ok;
import static dev.errand.http.Server.promise;
import static dev.errand.http.Server.status;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.errand.Environment;
import dev.errand.Subscription;
import dev.errand.Task;
import dev.errand.TaskTimer;
import java.io.File;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class RetryTest extends ServerFixture {
  private final List<Long> waits = new CopyOnWriteArrayList<>();

  /** Notes each wait, in milliseconds, and skips it. */
  private final TaskTimer timer =
      new TaskTimer() {
        @Override
        public long nanoTime() {
          return 0;
        }

        @Override
        public long currentTimeMillis() {
          return 0;
        }

        @Override
        public Subscription schedule(Runnable action, long delayNanos) {
          waits.add(NANOSECONDS.toMillis(delayNanos));
          new Thread(action).start();
          return () -> {};
        }
      };

  private String retried(Task<String> task) throws Exception {
    return task.retry(Http.retryTransient(3)).submit(Environment.defaults().withTimer(timer)).get();
  }

  private String retried(Server.Reply... script) throws Exception {
    return retried(http.post(server.play(script)).text());
  }

  @ParameterizedTest
  @ValueSource(ints = {408, 429, 500, 502, 503, 504})
  void aTransientStatusIsRetried(int status) throws Exception {
    assertThat(retried(status(status), ok("done"))).isEqualTo("done");
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 401, 404, 501, 505})
  void anyOtherStatusIsFinal(int status) {
    assertThatThrownBy(() -> retried(status(status))).hasMessageContaining("HTTP " + status);
  }

  @Test
  void lostConnectionsAreRetriedWithBackOff() throws Exception {
    assertThat(retried(HANG_UP, promise(9).then(HANG_UP), ok("done"))).isEqualTo("done");
    assertThat(waits.get(0)).isBetween(250L, 500L);
    assertThat(waits.get(1)).isBetween(500L, 1000L);
  }

  @Test
  void retryAfterIsHonouredInSecondsAndByTheServersClock() throws Exception {
    retried(
        status(429, "Retry-After: 120"),
        status(
            503,
            "Date: Sun, 06 Nov 1994 08:49:00 GMT",
            "Retry-After: Sun, 06 Nov 1994 08:49:37 GMT"));
    assertThat(waits).containsExactly(120_000L, 37_000L);
  }

  @Test
  void withNoServerClockADateIsReadByTheLocalOne() throws Exception {
    String inAnHour =
        DateTimeFormatter.RFC_1123_DATE_TIME.format(ZonedDateTime.now(ZoneOffset.UTC).plusHours(1));
    retried(status(503, "Retry-After: " + inAnHour));
    assertThat(waits.get(0)).isBetween(3_500_000L, 3_600_000L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bientôt", "-5", "", "Sun, 06 Nov 1994 08:49:37 GMT"})
  void aRetryAfterThatIsPastOrMalformedLeavesTheBackOff(String value) throws Exception {
    retried(status(503, "Retry-After: " + value));
    assertThat(waits.get(0)).isBetween(250L, 500L);
  }

  @Test
  void faultsOnThisSideAreFinal() {
    for (Task<String> task :
        List.of(
            http.withBodyLimit(1).get(server.url("/")).text(),
            http.put(server.url("/")).body(new File("missing"), "a/b").text(),
            Task.<String>failure(new IllegalStateException()))) {
      assertThatThrownBy(() -> retried(task)).hasCauseInstanceOf(Exception.class);
    }
    assertThat(waits).isEmpty();
  }

  @Test
  void aTimeoutOfEachAttemptIsRetried() {
    assertThatThrownBy(() -> retried(Task.failure(new TimeoutException())))
        .hasCauseInstanceOf(TimeoutException.class);
    assertThat(waits).hasSize(2);
  }
}
