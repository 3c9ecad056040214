package dev.errand.work;

import dev.errand.Environment;
import dev.errand.Receiver;
import dev.errand.Task;
import org.jspecify.annotations.Nullable;

/** Receives a task whose value nobody wants, and cleans up however it ends. */
abstract class Ending implements Receiver<@Nullable Object> {
  abstract void failed(Throwable failure);

  abstract void ended();

  @SuppressWarnings("FutureReturnValueIgnored") // This object hears all that the future would.
  final void submit(Task<?> task, Environment environment) {
    task.submit(environment, this);
  }

  @Override
  public final boolean onSuccess(@Nullable Object value) {
    ended();
    return false; // Sends the value to the task's onDiscard.
  }

  @Override
  public final void onFailure(Throwable failure) {
    try {
      failed(failure);
    } finally {
      ended();
    }
  }

  @Override
  public final void onCancelled() {
    ended();
  }
}
