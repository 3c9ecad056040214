package dev.errand;

import static java.util.concurrent.TimeUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LoadTest extends OnVirtualTime {
  private static final int DEEP = 100_000;

  @Test
  void rejectingExecutorFailsThatTaskAndNothingElse() {
    watch(
        logging("a")
            .on(
                work -> {
                  throw new RejectedExecutionException("full");
                }));
    watch(logging("b"));
    expect("b ran", "failure full", "success b");
  }

  @Test
  void chainsUseConstantStack() throws Exception {
    Task<Integer> chain = Task.value(0).thenOnUi(n -> n);
    for (int i = 0; i < DEEP; i++) {
      chain = chain.then(n -> n + 1);
    }
    assertThat(kit.await(chain)).isEqualTo(DEEP);
  }

  @Test
  void retriesUseConstantStack() throws Exception {
    AtomicInteger attempts = new AtomicInteger();
    Task<Integer> task =
        Task.fromCallback(
            completer -> {
              if (attempts.incrementAndGet() < DEEP) {
                throw boom;
              }
              completer.succeed(attempts.get());
            });
    assertThat(kit.await(task.retry(Retry.upTo(DEEP)))).isEqualTo(DEEP);
  }

  @Test
  void thenTaskRecursionUsesConstantStack() throws Exception {
    assertThat(kit.await(countDown(DEEP, task -> task))).isZero();
    assertThat(kit.await(countDown(DEEP, task -> task.timeout(1, DAYS)))).isZero();
  }

  @Test
  void executorsThatRunInPlaceUseConstantStack() throws Exception {
    Executor[] direct = {Runnable::run, work -> work.run()};
    AtomicInteger hops = new AtomicInteger();
    assertThat(kit.await(countDown(DEEP, task -> task.on(direct[hops.incrementAndGet() % 2]))))
        .isZero();
    assertThat(kit.await(Task.map(Collections.nCopies(DEEP, 1), DEEP, n -> n).on(direct[0])))
        .hasSize(DEEP);
  }

  @Test
  void cancellingDeepNestingUsesConstantStack() {
    Task<String> nested = slow("a", 9);
    for (int i = 0; i < DEEP; i++) {
      nested = Task.race(List.of(nested));
    }
    Job<String> job = watch(nested);
    expect();
    job.cancel();
    expect("a interrupted", "cancelled");
  }

  private static Task<Integer> countDown(int n, Step<Task<Integer>, Task<Integer>> wrap)
      throws Exception {
    return n == 0
        ? Task.value(0)
        : wrap.apply(Task.value(n - 1).thenTask(next -> countDown(next, wrap)));
  }

  @Test
  void serialLaneKeepsOrderEvenAmongSiblings() {
    watch(
        logging("a")
            .thenTask(unused -> Task.all(List.of(logging("b"), logging("c"), logging("d"))))
            .on(Lanes.serial()));
    expect("a ran", "b ran", "c ran", "d ran", "success [b, c, d]");
  }

  @Test
  void limitedLaneRunsThatManyAtOnce() {
    Executor lane = Lanes.limited(2);
    List.of("a", "b", "c").forEach(name -> watch(slow(name, 1).on(lane)));
    assertThat(lane).hasToString("Lane[2 of 2 running, 1 waiting]");
    expectAfter(1, "success a", "success b");
    expectAfter(1, "success c");
    assertThat(lane).hasToString("Lane[0 of 2 running, 0 waiting]");
  }

  @Test
  void cpuLaneIsSharedAndAsWideAsTheMachine() {
    assertThat(Lanes.cpu())
        .isSameAs(Lanes.cpu())
        .asString()
        .contains(" of " + Math.max(2, Runtime.getRuntime().availableProcessors()) + " ");
  }

  @Test
  void laneSurvivesAPoolThatRejects() {
    Executor lane = Lanes.serial();
    try (Scope full =
            Scope.create(
                kit.environment()
                    .withPool(
                        work -> {
                          throw new RejectedExecutionException("full");
                        }));
        Scope other = Scope.create(kit.environment().withPool(Runnable::run))) {
      watch(full.start(logging("a").on(lane)));
      watch(slow("b", 1).on(lane));
      watch(full.start(logging("c").on(lane)));
      watch(other.start(logging("d").on(lane)));
      expect("failure full");
      expectAfter(1, "d ran", "success b", "failure full", "success d");
    }
    assertThat(lane).hasToString("Lane[0 of 1 running, 0 waiting]");
  }
}
