package dev.errand.benchmarks;

import bolts.Task;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Bolts has no timeout or progress of its own. */
record BoltsLibrary(Executor pool) implements Library {
  @Override
  public void one(Work body, Sink onResult) {
    deliver(Task.call(body, pool), onResult);
  }

  @Override
  public void map(List<Integer> items, Stage step, Consumer<List<Integer>> onResult) {
    deliver(
        Task.whenAllResult(
            items.stream().map(item -> Task.call(() -> step.apply(item), pool)).toList()),
        onResult);
  }

  private static <T> void deliver(Task<T> task, Consumer<T> onResult) {
    task.continueWith(
        done -> {
          onResult.accept(done.getResult());
          return null;
        },
        UI);
  }
}
