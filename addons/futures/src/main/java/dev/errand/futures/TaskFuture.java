package dev.errand.futures;

import com.google.common.util.concurrent.AbstractFuture;
import com.google.common.util.concurrent.ListenableFuture;
import dev.errand.Environment;
import dev.errand.Receiver;
import dev.errand.Task;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The future of a running task. This is the one class here that needs all of Guava. */
final class TaskFuture<T extends @Nullable Object> extends AbstractFuture<T>
    implements Receiver<T> {
  private TaskFuture() {}

  static <T extends @Nullable Object> ListenableFuture<T> start(
      Task<T> task, Environment environment) {
    TaskFuture<T> future = new TaskFuture<>();
    Future<T> run = task.submit(environment, future);
    future.addListener(() -> run.cancel(true), Runnable::run);
    return future;
  }

  @Override
  public boolean onSuccess(T value) {
    return set(value);
  }

  @Override
  public void onFailure(Throwable failure) {
    setException(failure);
  }

  @Override
  public void onCancelled() {
    cancel(false);
  }
}
