package dev.errand;

import org.jspecify.annotations.Nullable;

/**
 * Hears how a task with no scope ends, for bridges to other libraries. Exactly one of success,
 * failure and cancelled is called, on whichever thread ends the task. That may be a timer thread,
 * or the caller's before {@code submit} returns, so these methods must not block.
 */
public interface Receiver<T extends @Nullable Object> {
  /**
   * Takes the result. Called on any thread.
   *
   * @return false to refuse the value, which sends it to {@link Task#onDiscard}
   */
  boolean onSuccess(T value);

  /** Takes the failure. Called on any thread. */
  void onFailure(Throwable failure);

  /** Called on any thread, once a cancelled task's bodies have left. */
  default void onCancelled() {}

  /** Called for every update, on the thread that reported it. */
  default void onProgress(Progress progress) {}
}
