package dev.errand.testkit;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.errand.Completer;
import dev.errand.Key;
import dev.errand.Retry;
import dev.errand.Scope;
import dev.errand.Task;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TestKitTest {
  private final TestKit kit = TestKit.create();
  private final Scope scope = kit.newScope();
  private final List<String> log = new CopyOnWriteArrayList<>();

  @AfterEach
  void close() {
    kit.close();
  }

  @Test
  void nothingHappensUntilTheTestStepsIt() {
    scope.start(Task.call(() -> log.add("body"))).onSuccess(added -> log.add("listener"));
    assertThat(kit.stepUi()).isFalse();
    assertThat(log).isEmpty();
    kit.runBackground();
    assertThat(log).containsExactly("body");
    assertThat(kit.stepUi()).isTrue();
    assertThat(log).containsExactly("body", "listener");
  }

  @Test
  void timeoutsAndRetriesRunOnVirtualTime() {
    Task<Void> slowServer = Task.run(() -> kit.sleep(1, HOURS));
    Task<Void> task = slowServer.timeout(10, SECONDS).retry(Retry.upTo(3));

    assertThatThrownBy(() -> kit.await(task)).isInstanceOf(TimeoutException.class);
    assertThat(kit.elapsed(SECONDS)).isEqualTo(30);
  }

  @Test
  void resultSurvivesARotation() {
    Key<String> key = Key.named("photo");
    scope.slot(key).start(Task.value("photo").delay(5, SECONDS));

    kit.rotate(scope).slot(key).onSuccess(log::add);
    kit.advance(5, SECONDS);
    assertThat(log).containsExactly("photo");
  }

  @Test
  void bodyMayBlockOnAnythingAndStillTimeOut() {
    scope
        .start(Task.run(() -> new CountDownLatch(1).await()).timeout(1, MINUTES))
        .onFailure(failure -> log.add("timed out"));
    kit.advance(1, MINUTES);
    assertThat(log).containsExactly("timed out");
  }

  @Test
  void runUntilWaitsForOtherThreads() {
    scope
        .start(
            Task.<String>fromCallback(
                completer -> new Thread(() -> completer.succeed("answer")).start()))
        .onSuccess(log::add);
    kit.runUntil(() -> !log.isEmpty());
    assertThat(log).containsExactly("answer");
  }

  @Test
  void awaitThrowsErrorsAndCancels() {
    Error error = new LinkageError();
    assertThatThrownBy(() -> kit.await(Task.failure(error))).isSameAs(error);
    assertThatThrownBy(() -> kit.await(Task.fromCallback(Completer::cancel)))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void closeNamesEverythingLeftOver() {
    scope.start(Task.run(() -> kit.sleep(1, DAYS)).named("upload"));
    scope.start(Task.failure(new IOException("disk full")));
    Throwable error = catchThrowable(kit::close);
    assertThat(error)
        .hasMessage(
            """
        Left over at the end of the test:
          Nobody handled java.io.IOException: disk full
          Job "upload" has not finished
          Bodies still blocked: 1
          Delays, timeouts or schedules still pending: 1""");
    assertThat(error.getSuppressed()[1].getStackTrace())
        .anyMatch(frame -> frame.getMethodName().equals("closeNamesEverythingLeftOver"));
    assertThat(scope.isClosed()).isTrue();
  }

  @Test
  void misuseIsExplained() {
    assertThatIllegalStateException()
        .isThrownBy(() -> kit.sleep(1, SECONDS))
        .withMessageContaining("advance()");
    assertThatIllegalArgumentException().isThrownBy(() -> kit.advance(-1, SECONDS));
    assertThatThrownBy(() -> kit.await(Task.run(kit::runUntilIdle)))
        .hasMessageContaining("thread that created it");
    kit.close();
    assertThatIllegalStateException().isThrownBy(kit::newScope).withMessageContaining("closed");
  }

  @Test
  void bodyThatWaitsForASocketIsLeftWaitingAndCanTimeOut() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Task<Void> listen = Task.run(() -> server.accept().close());
      scope.start(listen.timeout(1, HOURS)).onFailure(failure -> log.add(failure.getMessage()));
      kit.advance(59, MINUTES);
      assertThat(log).isEmpty();
      kit.advance(1, MINUTES);
      assertThat(log).singleElement().asString().contains("timed out");
    }
  }
}
