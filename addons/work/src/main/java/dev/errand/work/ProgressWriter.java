package dev.errand.work;

import androidx.work.ListenableWorker;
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
    writeNext();
  }

  /** WorkManager deletes an ended worker's progress, and logs a complaint about any later. */
  synchronized void stop() {
    stopped = true;
  }

  private void writeNext() {
    Progress next;
    synchronized (this) {
      next = stopped || worker.isStopped() ? null : waiting;
      waiting = null;
      writing = next != null;
    }
    if (next != null) {
      worker
          .setProgressAsync(ProgressData.encode(next))
          .addListener(this::writeNext, Runnable::run);
    }
  }
}
