package dev.errand.recipes;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.errand.Environment;
import dev.errand.Retry;
import dev.errand.Schedule;
import dev.errand.Scope;
import dev.errand.Subscription;
import dev.errand.Task;
import dev.errand.Topic;
import dev.errand.testkit.TestKit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The examples in the guide and in the pages on topics and testing. */
class GuideTest {
  private static final ThreadLocal<String> USER = new ThreadLocal<>();

  private final TestKit kit = TestKit.create();
  private final Scope scope = kit.newScope();
  private final List<String> log = new ArrayList<>();

  @AfterEach
  void close() {
    kit.close();
  }

  static Task<Integer> countWords(List<String> pages) {
    return Task.call(
        context -> {
          int words = 0;
          for (int i = 0; i < pages.size() && !context.isCancelled(); i++) {
            words += pages.get(i).split(" ").length;
            context.progress(i + 1, pages.size());
          }
          return words;
        });
  }

  @Test
  void job() {
    List<String> pages = List.of("one two", "three");
    scope
        .start(countWords(pages))
        .onProgress(progress -> log.add(progress.done() + " pages"))
        .onSuccess(words -> log.add(words + " words"))
        .onFailure(error -> log.add("Failed: " + error));
    kit.runUntilIdle();
    assertThat(log).containsExactly("2 pages", "3 words");
  }

  @Test
  void retry() {
    Task<String> fetch = Task.failure(new IOException("offline"));
    Task<String> patient =
        fetch
            .timeout(5, SECONDS) // Each attempt.
            .retry(
                Retry.upTo(4).on(IOException.class, TimeoutException.class).backoff(1, 30, SECONDS))
            .timeout(1, MINUTES); // All of them.
    assertThatThrownBy(() -> kit.await(patient)).hasMessage("offline");
    assertThat(kit.elapsed(SECONDS)).isBetween(3L, 7L);
  }

  private static final class Gps {
    Consumer<String> listener;

    void request(Consumer<String> listener) {
      this.listener = listener;
    }

    void stop() {
      listener = null;
    }
  }

  @Test
  void callback() {
    Gps gps = new Gps();
    Task<String> locate =
        Task.fromCallback(
            completer -> {
              gps.request(completer::succeed);
              completer.onCancel(gps::stop);
            });
    scope.start(locate).onSuccess(log::add);
    kit.runUntilIdle();
    gps.listener.accept("Oslo");
    kit.runUntilIdle();
    assertThat(log).containsExactly("Oslo");

    scope.start(locate);
    kit.runUntilIdle();
    scope.close();
    assertThat(gps.listener).isNull();
  }

  @Test
  void environment() throws Exception {
    Environment environment =
        Environment.defaults()
            .withReporter(failure -> log.add("Unheard: " + failure))
            .withCarrier(
                () -> {
                  String user = USER.get(); // On the thread that starts the job.
                  return () -> {
                    USER.set(user); // Before each body and step.
                    return USER::remove;
                  };
                });
    USER.set("admin");
    try {
      assertThat(Task.call(USER::get).submit(environment).get()).isEqualTo("admin");
    } finally {
      USER.remove();
    }
  }

  private static final Topic<String> SYNC_STATE = Topic.sticky();

  @Test
  void topic() {
    SYNC_STATE.post("synced");
    scope.subscribe(
        SYNC_STATE, last -> log.add("It is " + last), fresh -> log.add("It became " + fresh));
    SYNC_STATE.post("offline");
    kit.runUntilIdle();
    assertThat(log).containsExactly("It is synced", "It became offline");
  }

  @Test
  void schedule() {
    Task<String> checkMail = Task.value("no mail");
    Subscription polling = scope.repeat(checkMail, Schedule.fixedRate(5, MINUTES), log::add);
    kit.advance(10, MINUTES);
    polling.close();
    kit.advance(10, MINUTES);
    assertThat(log).hasSize(3);
  }

  @Test
  void slowServerTimesOut() {
    try (TestKit kit = TestKit.create()) {
      Task<Void> slow = Task.run(() -> kit.sleep(1, MINUTES));
      List<Throwable> failures = new ArrayList<>();
      kit.newScope().start(slow.timeout(10, SECONDS)).onFailure(failures::add);

      kit.advance(9, SECONDS);
      assertThat(failures).isEmpty();
      kit.advance(1, SECONDS);
      assertThat(failures).singleElement().isInstanceOf(TimeoutException.class);
    }
  }
}
