package dev.errand.futures;

import com.google.common.util.concurrent.SettableFuture;
import dev.errand.Environment;
import dev.errand.Task;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;

final class ListenableFuturesTest extends BridgeContract<SettableFuture<String>> {
  @Override
  SettableFuture<String> newFuture() {
    return SettableFuture.create();
  }

  @Override
  void succeed(SettableFuture<String> future, String value) {
    future.set(value);
  }

  @Override
  void fail(SettableFuture<String> future, Throwable failure) {
    future.setException(failure);
  }

  @Override
  Task<String> toTask(Callable<SettableFuture<String>> starter) {
    return ListenableFutures.toTask(starter);
  }

  @Override
  Future<String> submit(Task<String> task, Environment environment) {
    return ListenableFutures.submit(task, environment);
  }
}
