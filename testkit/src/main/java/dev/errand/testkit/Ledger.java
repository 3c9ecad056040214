package dev.errand.testkit;

import dev.errand.Callback;
import dev.errand.Job;
import dev.errand.JobObserver;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The jobs that are unfinished and the failures that nobody handled. */
final class Ledger implements JobObserver {
  // Guarded by this. Each open job is a Throwable, whose trace is where it was started.
  private final Set<Throwable> open = new LinkedHashSet<>();
  private final List<Throwable> failures = new ArrayList<>();
  private long finished;

  @Override
  public synchronized Callback<Job.Status> onStart(String name) {
    Throwable job = new Throwable("Job \"" + name + "\" has not finished");
    open.add(job);
    return status -> finish(job);
  }

  private synchronized void finish(Throwable job) {
    open.remove(job);
    finished++;
  }

  synchronized long finishedCount() {
    return finished;
  }

  synchronized void report(Throwable failure) {
    failures.add(failure);
  }

  synchronized List<Throwable> takeFailures() {
    List<Throwable> taken = new ArrayList<>(failures);
    failures.clear();
    return taken;
  }

  synchronized @Nullable AssertionError leftovers(int blockedBodies, int timers) {
    StringBuilder lines = new StringBuilder();
    for (Throwable failure : failures) {
      lines.append("\n  Nobody handled ").append(failure);
    }
    for (Throwable job : open) {
      lines.append("\n  ").append(job.getMessage());
    }
    if (blockedBodies > 0) {
      lines.append("\n  Bodies still blocked: ").append(blockedBodies);
    }
    if (timers > 0) {
      lines.append("\n  Delays, timeouts or schedules still pending: ").append(timers);
    }
    if (lines.length() == 0) {
      return null;
    }
    AssertionError error = new AssertionError("Left over at the end of the test:" + lines);
    List<Throwable> details = new ArrayList<>(failures);
    details.addAll(open);
    for (Throwable detail : details) {
      error.addSuppressed(detail);
    }
    return error;
  }
}
