package dev.errand.benchmarks;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

@SuppressWarnings("FutureReturnValueIgnored")
record CompletableFutureLibrary(Executor pool) implements Library {
  @Override
  public void one(Work body, Sink onResult) {
    CompletableFuture.supplyAsync(body, pool).thenAcceptAsync(onResult, UI);
  }

  @Override
  public void chain(Work body, Stage step, Sink onResult) {
    // Started last, so that the steps all run on the body's thread with no further hop.
    CompletableFuture<Integer> first = new CompletableFuture<>();
    CompletableFuture<Integer> last = first;
    for (int i = 0; i < STEPS; i++) {
      last = last.thenApply(step);
    }
    last.orTimeout(TIMEOUT_SECONDS, SECONDS).thenAcceptAsync(onResult, UI);
    first.completeAsync(body, pool);
  }

  @Override
  public void map(List<Integer> items, Stage step, Consumer<List<Integer>> onResult) {
    List<CompletableFuture<Integer>> futures =
        items.stream()
            .map(item -> CompletableFuture.supplyAsync(() -> step.apply(item), pool))
            .toList();
    CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new))
        .thenApply(unused -> futures.stream().map(CompletableFuture::join).toList())
        .thenAcceptAsync(onResult, UI);
  }
}
