package dev.errand;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.errand.testkit.TestKit;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;

/** A scope on virtual time and a log of what it delivers. Anything left over fails the test. */
abstract class OnVirtualTime {
  static final Key<String> KEY = Key.named("key");

  final TestKit kit = TestKit.create();
  final List<String> log = new CopyOnWriteArrayList<>();
  final IOException boom = new IOException("boom");
  Scope scope = kit.newScope();

  @AfterEach
  void nothingIsLeftOver() {
    kit.close();
  }

  <T> Job<T> watch(Task<T> task) {
    return watch(scope.start(task));
  }

  <T> Job<T> watch(Job<T> job) {
    return job.onProgress(progress -> log.add("progress " + progress))
        .onSuccess(value -> log.add("success " + value))
        .onFailure(failure -> log.add("failure " + failure.getMessage()))
        .onCancelled(() -> log.add("cancelled"));
  }

  /** Takes seconds to return its name, and logs an interrupt. */
  Task<String> slow(String name, long seconds) {
    return Task.call(
        () -> {
          try {
            kit.sleep(seconds, SECONDS);
          } catch (InterruptedException e) {
            log.add(name + " interrupted");
            throw e;
          }
          return name;
        });
  }

  Task<String> stubborn(String name, long seconds) {
    return slow(name, seconds).uninterruptible();
  }

  Task<String> logging(String name) {
    return Task.call(
        () -> {
          log.add(name + " ran");
          return name;
        });
  }

  Task<String> failing() {
    return Task.call(
        () -> {
          throw boom;
        });
  }

  void release(Object value) {
    log.add("released " + value);
  }

  /** Runs until idle, checks the log and empties it. */
  void expect(String... lines) {
    kit.runUntilIdle();
    assertThat(log).containsExactly(lines);
    log.clear();
  }

  void expectAfter(long seconds, String... lines) {
    kit.advance(seconds, SECONDS);
    expect(lines);
  }

  void expectInAnyOrder(String... lines) {
    kit.runUntilIdle();
    assertThat(log).containsExactlyInAnyOrder(lines);
    log.clear();
  }
}
