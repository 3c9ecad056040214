package dev.errand.benchmarks;

import bolts.Task;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Bolts has no timeout or progress of its own. */
record BoltsLibrary(Executor pool) implements Library {
  @Override
  public void one(Supplier<Integer> body, Consumer<Integer> onResult) {
    deliver(Task.call(body::get, pool), onResult);
  }

  @Override
  public void map(
      List<Integer> items, UnaryOperator<Integer> step, Consumer<List<Integer>> onResult) {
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
