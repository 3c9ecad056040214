package dev.errand.work;

import androidx.work.Data;
import androidx.work.WorkInfo;

/** Followed work has failed. WorkManager keeps no exception, only the worker's output. */
public final class WorkFailedException extends Exception {
  private static final long serialVersionUID = 1;

  /** As bytes, since exceptions are Serializable and Data is not. */
  private final byte[] output;

  WorkFailedException(WorkInfo work) {
    super("Work " + work.getId() + " " + work.getTags() + " failed");
    output = work.getOutputData().toByteArray();
  }

  /**
   * Returns what the worker gave to {@code Result.failure}, which is empty if it threw. Any thread
   * may call it.
   */
  public Data output() {
    return Data.fromByteArray(output);
  }
}
