package dev.errand;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

/** What becomes of waiting deliveries when the UI thread quits. */
class QuitTest {
  private final EventLoop loop = EventLoop.create();
  private final List<String> discarded = new ArrayList<>();
  private final Task<String> value = Task.value("a").onDiscard(discarded::add);

  @Test
  void anyNumberOfUiStepsAreDroppedInConstantStack() {
    try (Scope scope = Scope.create(loop)) {
      scope.start(Task.value("delivered"));
      for (int i = 0; i < 20_000; i++) {
        scope.start(value.thenOnUi(text -> text));
      }
      loop.quit();
      loop.runUntilIdle();
      assertThat(discarded).hasSize(20_000);
    }
  }

  @Test
  void valuesResumedWhileAnotherThreadIsBeingRefusedAreDiscarded() {
    Refusing ui = new Refusing();
    Topic<String> topic = Topic.create();
    try (Scope scope = Scope.create(ui)) {
      scope.subscribe(topic, event -> {});
      scope.pause();
      scope.start(value);
      loop.runUntilIdle();

      ui.lastTurn = scope::resume;
      topic.post("refused");
      ui.current = true;
      assertThat(discarded).containsExactly("a");
    }
  }

  @Test
  void uiThreadThatBreaksIsReportedButOneThatQuitIsNot() throws Exception {
    RuntimeException broken = new IllegalStateException();
    assertThat(uncaughtWhenAPostThrows(broken)).containsExactly(broken);
    assertThat(uncaughtWhenAPostThrows(new RejectedExecutionException())).isEmpty();
    assertThat(discarded).containsExactly("a", "a");
  }

  private List<Throwable> uncaughtWhenAPostThrows(RuntimeException refusal) throws Exception {
    return Threads.onAnotherThread(
        () -> {
          List<Throwable> uncaught = new ArrayList<>();
          Thread.currentThread()
              .setUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
          Refusing ui = new Refusing();
          ui.lastTurn =
              () -> {
                throw refusal;
              };
          try (Scope scope = Scope.create(ui)) {
            scope.start(value);
          }
          return uncaught;
        });
  }

  /** Takes a last turn during a post, which it then refuses as if another thread had made it. */
  private final class Refusing implements UiThread {
    Runnable lastTurn;
    boolean current = true;

    @Override
    public boolean isCurrent() {
      return current;
    }

    @Override
    public void execute(Runnable action) {
      if (lastTurn == null) {
        loop.execute(action);
        return;
      }
      lastTurn.run();
      current = false;
      throw new RejectedExecutionException();
    }
  }
}
