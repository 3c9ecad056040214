package dev.errand;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MapTest extends OnVirtualTime {
  @Test
  void mapKeepsInputOrderAndReportsProgress() {
    watch(Task.map(List.of(3, 1, 2), 3, seconds -> slow("s" + seconds, seconds).await()));
    expectAfter(3, "progress 1/3", "progress 2/3", "progress 3/3", "success [s3, s1, s2]");
  }

  @Test
  void mapNeverExceedsItsParallelismAndPullsLazily() {
    AtomicInteger pulled = new AtomicInteger();
    Iterable<Integer> endless =
        () ->
            new Iterator<>() {
              @Override
              public boolean hasNext() {
                return true;
              }

              @Override
              public Integer next() {
                return pulled.incrementAndGet();
              }
            };
    Job<?> job =
        watch(
            Task.map(
                endless,
                3,
                (item, context) -> {
                  context.progress(99, 99);
                  kit.sleep(item * 2L, SECONDS);
                  return item;
                }));
    expect();
    assertThat(pulled).hasValue(3);
    expectAfter(2, "progress 1/?");
    assertThat(pulled).hasValue(4);
    job.cancel();
    expect("cancelled");
    assertThat(pulled).hasValue(4);
  }

  @Test
  void hugeParallelismCostsNothing() throws Exception {
    assertThat(kit.await(Task.map(Arrays.asList("a", null), Integer.MAX_VALUE, item -> item)))
        .containsExactly("a", null);
    assertThat(kit.await(Task.map(List.of(), 4, item -> item))).isEmpty();
  }

  @Test
  void failureStopsTheRest() {
    watch(
        Task.map(
            List.of(slow("a", 9), failing().delay(1, SECONDS), logging("never")), 2, Task::await));
    expectAfter(1, "a interrupted", "failure boom");
  }

  @Test
  void itemThatFinishesAfterACancelPullsNoMore() {
    Iterator<Task<String>> tasks = List.of(stubborn("a", 1), logging("never")).iterator();
    Job<?> job = watch(Task.map(() -> tasks, 1, task -> catchThrowable(task::await)));
    expect();
    job.cancel();
    expectAfter(1, "cancelled");
    assertThat(tasks).hasNext();
  }

  @Test
  void iteratorThatThrowsFailsTheTask() {
    watch(
        Task.map(
            () -> {
              throw new IllegalStateException("no items");
            },
            2,
            item -> item));
    expect("failure no items");
  }

  @Test
  void mapTakesTurnsOnASharedLane() {
    Executor lane = Lanes.serial();
    scope.start(
        Task.map(
                List.of("a", "b"),
                1,
                item -> {
                  kit.sleep(1, SECONDS);
                  return log.add(item);
                })
            .on(lane));
    expect();
    scope.start(logging("other").on(lane));
    expectAfter(2, "a", "other ran", "b");
  }

  @Test
  void longMapReportsEachMillisecondAndAtItsEnd() {
    watch(
        Task.map(
                IntStream.rangeClosed(1, 3000).boxed().toList(),
                1,
                item -> {
                  if (item == 2001 || item == 2002) {
                    kit.sleep(1, SECONDS);
                  }
                  return item;
                })
            .then(List::size));
    expect("progress 1000/3000");
    expectAfter(1, "progress 2001/3000");
    expectAfter(1, "progress 3000/3000", "success 3000");
  }

  @Test
  void iteratorIsNeverCalledByTwoWorkersAtOnce() {
    Iterator<Integer> items = List.of(1, 2, 3).iterator();
    Iterator<Integer> slowAtTheThird =
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return items.hasNext();
          }

          @Override
          public Integer next() {
            int item = items.next();
            if (item == 3) {
              assertThat(catchThrowable(() -> kit.sleep(5, SECONDS))).isNull();
            }
            return item;
          }
        };
    scope
        .start(Task.map(() -> slowAtTheThird, 2, item -> slow("s" + item, item).await()))
        .onSuccess(results -> log.add(results.toString()));
    expectAfter(8);
    expectAfter(1, "[s1, s2, s3]");
  }
}
