package dev.errand.futures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.errand.Environment;
import dev.errand.Task;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

final class CompletableFuturesTest extends BridgeContract<CompletableFuture<String>> {
  @Override
  CompletableFuture<String> newFuture() {
    return new CompletableFuture<>();
  }

  @Override
  void succeed(CompletableFuture<String> future, String value) {
    future.complete(value);
  }

  @Override
  void fail(CompletableFuture<String> future, Throwable failure) {
    future.completeExceptionally(failure);
  }

  @Override
  Task<String> toTask(Callable<CompletableFuture<String>> starter) {
    return CompletableFutures.toTask(starter);
  }

  @Override
  Future<String> submit(Task<String> task, Environment environment) {
    return CompletableFutures.submit(task, environment);
  }

  @Test
  void aLaterStagesFailureIsUnwrapped() {
    CompletableFuture<String> failed = CompletableFuture.failedFuture(failure);
    assertThatThrownBy(toTask(() -> failed.thenApply(String::trim))::await).isSameAs(failure);
  }

  @Test
  void aCancelFurtherUpTheChainCancelsTheTask() {
    CompletableFuture<String> source = new CompletableFuture<>();
    Future<String> run = toTask(() -> source.thenApply(String::trim)).submit(DIRECT);
    source.cancel(true);
    assertThat(run).isCancelled();
  }

  @Test
  void completingTheFutureFromOutsideCancelsTheTask() {
    CompletableFutures.submit(following(), DIRECT).complete("fallback");
    assertThat(started.get(0)).isCancelled();
  }
}
