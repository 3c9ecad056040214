package dev.errand.work;

import android.content.Context;
import androidx.concurrent.futures.CallbackToFutureAdapter;
import androidx.work.ListenableWorker;
import androidx.work.WorkerParameters;
import com.google.common.util.concurrent.ListenableFuture;
import dev.errand.Environment;
import dev.errand.Progress;
import dev.errand.Receiver;
import dev.errand.Task;
import java.util.Objects;
import java.util.concurrent.Future;

/**
 * A WorkManager worker whose body is a {@link Task}. When WorkManager stops the worker, the task is
 * cancelled. The task's progress becomes the work's, which {@link WorkTasks} can follow.
 *
 * <p>A task that fails, or is cancelled from within, fails the work, and WorkManager logs why. To
 * be run again later, {@code recover} with {@code Result.retry()}. For expedited work before API
 * 31, WorkManager also needs {@code getForegroundInfoAsync()} overridden.
 */
public abstract class TaskWorker extends ListenableWorker {
  /** WorkManager calls a subclass's public constructor of this shape, on a background thread. */
  protected TaskWorker(Context context, WorkerParameters parameters) {
    super(context, parameters);
  }

  /**
   * Returns the task for this attempt. Called on a background thread. The task has no scope, so it
   * cannot use {@code thenOnUi}.
   */
  protected abstract Task<Result> createTask() throws Exception;

  /**
   * Returns the environment that the task runs in, for a test to replace. Called on the main
   * thread.
   */
  protected Environment environment() {
    return Environment.defaults();
  }

  /** WorkManager calls it on the main thread. */
  @Override
  public final ListenableFuture<Result> startWork() {
    return CallbackToFutureAdapter.getFuture(
        completer -> {
          Future<Result> run =
              Task.call(() -> Objects.requireNonNull(createTask(), "createTask() returned null"))
                  .thenTask(task -> task)
                  .named(getClass().getName())
                  .submit(environment(), new Outcome(completer, new ProgressWriter(this)));
          // WorkManager cancels this future whenever it stops the worker, which leaves onStopped()
          // free for subclasses.
          completer.addCancellationListener(() -> run.cancel(true), Runnable::run);
          return run.toString(); // Shown in the future's own toString().
        });
  }

  private static final class Outcome implements Receiver<Result> {
    private final CallbackToFutureAdapter.Completer<Result> completer;
    private final ProgressWriter progress;

    Outcome(CallbackToFutureAdapter.Completer<Result> completer, ProgressWriter progress) {
      this.completer = completer;
      this.progress = progress;
    }

    @Override
    public void onProgress(Progress update) {
      progress.write(update);
    }

    @Override
    public boolean onSuccess(Result result) {
      progress.stop();
      return completer.set(result);
    }

    @Override
    public void onFailure(Throwable failure) {
      progress.stop();
      completer.setException(failure);
    }

    @Override
    public void onCancelled() {
      progress.stop();
      completer.setCancelled();
    }
  }
}
