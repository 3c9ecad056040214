package dev.errand.work;

import androidx.work.ListenableWorker;
import com.google.common.util.concurrent.ListenableFuture;
import dev.errand.Progress;
import org.jspecify.annotations.Nullable;

/** Each update costs a database write, so one is in flight at a time and only the latest waits. */
final class ProgressWriter {
  private final ListenableWorker worker;

  // Guarded by this.
  private @Nullable Progress waiting;
  private boolean writing;
  private boolean stopped;

  ProgressWriter(ListenableWorker worker) {
    this.worker = worker;
  }

  void write(Progress update) {
    synchronized (this) {
      waiting = update;
      if (writing) {
        return;
      }
      writing = true;
    }
    writeWaiting();
  }

  /** WorkManager deletes an ended worker's progress, and logs a complaint about any later. */
  synchronized void stop() {
    stopped = true;
  }

  /** A loop, since a write may be done at once, as on a synchronous executor, time after time. */
  private void writeWaiting() {
    for (Progress next = take(); next != null; next = take()) {
      ListenableFuture<Void> write = worker.setProgressAsync(ProgressData.encode(next));
      if (!write.isDone()) {
        write.addListener(this::writeWaiting, Runnable::run);
        return;
      }
    }
  }

  private synchronized @Nullable Progress take() {
    Progress next = stopped || worker.isStopped() ? null : waiting;
    waiting = null;
    writing = next != null;
    return next;
  }
}
