package dev.errand;

import java.util.concurrent.Executor;

/** The one thread that owns a screen. Each platform module supplies one. */
public interface UiThread extends Executor {
  /** Returns whether the caller is on this thread. Any thread may call it. */
  boolean isCurrent();

  /**
   * Queues {@code action} behind earlier posts, and never runs it inside this call. Any thread may
   * call it.
   *
   * @throws java.util.concurrent.RejectedExecutionException if the thread has quit
   */
  @Override
  void execute(Runnable action);
}
