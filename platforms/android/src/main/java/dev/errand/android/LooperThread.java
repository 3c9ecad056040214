package dev.errand.android;

import static java.util.Objects.requireNonNull;

import android.os.Handler;
import android.os.Looper;
import dev.errand.UiThread;
import java.util.concurrent.RejectedExecutionException;

/**
 * A {@link Looper} as a {@link UiThread}. Its posts are ordinary messages, so they keep their order
 * with the app's own and wait for a pending layout. Any thread may call any of its methods.
 */
public final class LooperThread implements UiThread {
  private final Handler handler;

  private LooperThread(Looper looper) {
    handler = new Handler(looper);
  }

  /** Returns the app's main thread. */
  public static LooperThread main() {
    return of(Looper.getMainLooper());
  }

  /**
   * Returns the thread of {@code looper}, such as a {@code HandlerThread}'s. Close its scopes
   * before it quits, since a Looper throws its pending messages away and tells nobody.
   */
  public static LooperThread of(Looper looper) {
    return new LooperThread(requireNonNull(looper, "looper (was its thread started?)"));
  }

  @Override
  public boolean isCurrent() {
    return Looper.myLooper() == handler.getLooper();
  }

  @Override
  public void execute(Runnable action) {
    if (!handler.post(requireNonNull(action, "action"))) {
      throw new RejectedExecutionException(this + " has quit");
    }
  }

  @Override
  public String toString() {
    return "The Looper of thread \"" + handler.getLooper().getThread().getName() + "\"";
  }
}
