package dev.errand.work;

import android.content.BroadcastReceiver.PendingResult;
import android.os.Handler;
import android.os.Looper;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Keeps a broadcast unanswered, and so the process important, for as long as that is safe. */
final class OpenBroadcast {
  /** Android declares an ANR at ten seconds, some of which starting the process has used. */
  private static final long LIMIT_MILLIS = 7_000;

  private final Handler main = new Handler(Looper.getMainLooper());
  private final Runnable deadline = this::finish;

  /** Empty once finished, since a second finish() throws. */
  private final AtomicReference<@Nullable PendingResult> pending = new AtomicReference<>();

  /** {@code result} is null when a test calls onReceive() itself. */
  OpenBroadcast(@Nullable PendingResult result) {
    pending.set(result);
    main.postDelayed(deadline, LIMIT_MILLIS);
  }

  void finish() {
    main.removeCallbacks(deadline);
    PendingResult result = pending.getAndSet(null);
    if (result != null) {
      result.finish();
    }
  }
}
