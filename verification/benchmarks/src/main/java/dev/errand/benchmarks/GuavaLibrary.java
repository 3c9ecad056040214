package dev.errand.benchmarks;

import static com.google.common.util.concurrent.MoreExecutors.directExecutor;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.FutureCallback;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.ListenableFutureTask;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

final class GuavaLibrary implements Library {
  private final Executor pool;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, new ThreadFactoryBuilder().setDaemon(true).build());

  GuavaLibrary(Executor pool) {
    this.pool = pool;
    timer.setRemoveOnCancelPolicy(true);
  }

  @Override
  public void one(Work body, Sink onResult) {
    deliver(Futures.submit(body, pool), onResult);
  }

  @Override
  public void chain(Work body, Stage step, Sink onResult) {
    // Started last, so that the steps all run on the body's thread with no further hop.
    ListenableFutureTask<Integer> first = ListenableFutureTask.create(body);
    FluentFuture<Integer> last = FluentFuture.from(first);
    for (int i = 0; i < STEPS; i++) {
      last = last.transform(step, directExecutor());
    }
    deliver(last.withTimeout(TIMEOUT_SECONDS, SECONDS, timer), onResult);
    pool.execute(first);
  }

  @Override
  public void map(List<Integer> items, Stage step, Consumer<List<Integer>> onResult) {
    deliver(
        Futures.allAsList(
            items.stream().map(item -> Futures.submit(() -> step.apply(item), pool)).toList()),
        onResult);
  }

  private static <T> void deliver(ListenableFuture<T> future, Consumer<T> onResult) {
    Futures.addCallback(
        future,
        new FutureCallback<T>() {
          @Override
          public void onSuccess(@Nullable T result) {
            onResult.accept(requireNonNull(result));
          }

          @Override
          public void onFailure(Throwable failure) {
            throw new AssertionError(failure);
          }
        },
        UI);
  }
}
