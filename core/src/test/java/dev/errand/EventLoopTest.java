package dev.errand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventLoopTest {
  private final EventLoop loop = EventLoop.create();

  @Test
  void quitRunsWhatIsQueuedAndRefusesTheRest() throws Exception {
    List<String> log = new ArrayList<>();
    loop.execute(() -> log.add("queued"));
    loop.quit();
    assertThatThrownBy(() -> loop.execute(() -> log.add("late")))
        .isInstanceOf(RejectedExecutionException.class);
    loop.run();
    assertThat(log).containsExactly("queued");
  }

  @Test
  void onlyItsOwnThreadMayRunIt() throws Exception {
    assertThat(Threads.onAnotherThread(() -> catchThrowable(loop::run)))
        .hasMessageContaining("belongs to thread");
  }

  @Test
  void writesAreVisibleFromStartToBodyAndFromBodyToListener() throws Exception {
    int[] plain = new int[2];
    List<Integer> seen = new ArrayList<>();
    try (Scope scope = Scope.create(loop)) {
      bounce(scope, plain, seen);
      loop.run();
    }
    assertThat(seen).isEqualTo(IntStream.rangeClosed(1, 2000).boxed().toList());
  }

  private void bounce(Scope scope, int[] plain, List<Integer> seen) {
    plain[0]++;
    scope
        .start(Task.run(() -> plain[1] = plain[0]))
        .onFinished(
            () -> {
              seen.add(plain[1]);
              if (seen.size() < 2000) {
                bounce(scope, plain, seen);
              } else {
                new Thread(loop::quit).start();
              }
            });
  }
}
