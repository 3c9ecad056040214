package dev.errand;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** An execution with no scope. Its outcome goes at once to a future and perhaps a receiver. */
final class Submission<T extends @Nullable Object> extends Execution {
  private final Result result = new Result();
  private final @Nullable Receiver<? super T> receiver;

  Submission(
      Environment environment,
      Task<T> task,
      Settings settings,
      @Nullable Receiver<? super T> receiver) {
    super(environment, task, settings);
    this.receiver = receiver;
  }

  Future<T> future() {
    return result;
  }

  @Override
  void progress(Progress progress) {
    if (receiver != null) {
      environment.call(receiver::onProgress, progress);
    }
  }

  @Override
  void onOutcomeReady() {
    if (!settle()) {
      return;
    }
    Object outcome = root.peek();
    if (receiver != null) {
      environment.call(this::tell, receiver);
    }
    root.take();
    finish();
    result.complete(outcome);
  }

  private void tell(Receiver<? super T> listener) {
    if (status() == Job.Status.CANCELLED) {
      listener.onCancelled();
    } else if (root.hasFailed()) {
      listener.onFailure(root.failure());
    } else if (!listener.onSuccess(Checks.cast(root.peek()))) {
      root.discard();
    }
  }

  /** Wraps a FutureTask, where extending one would let callers run it. */
  private final class Result implements Future<T> {
    private final Cell<T> cell = new Cell<>();

    void complete(@Nullable Object outcome) {
      if (status() == Job.Status.SUCCEEDED) {
        cell.set(Checks.cast(outcome));
      } else if (status() == Job.Status.FAILED) {
        cell.setException(Checks.cast(outcome));
      } else {
        cell.cancel(false);
      }
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
      boolean cancelled = Submission.this.cancel();
      if (cancelled) {
        cell.cancel(false);
      }
      return cancelled;
    }

    @Override
    public boolean isCancelled() {
      return status() == Job.Status.CANCELLED;
    }

    @Override
    public boolean isDone() {
      return status() != Job.Status.RUNNING;
    }

    @Override
    public T get() throws InterruptedException, ExecutionException {
      return cell.get();
    }

    @Override
    public T get(long time, TimeUnit unit)
        throws InterruptedException, ExecutionException, TimeoutException {
      return cell.get(time, unit);
    }

    @Override
    public String toString() {
      return Submission.this.toString();
    }
  }
}
