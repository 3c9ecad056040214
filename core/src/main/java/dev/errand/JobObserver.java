package dev.errand;

/** Watches every job of an {@link Environment}, for metrics and idling resources. */
@FunctionalInterface
public interface JobObserver {
  /**
   * Called on the thread that starts a job.
   *
   * @param name as given to {@link Task#named}, or else {@code "unnamed"}
   * @return called once with the final status, on any thread, after the outcome has been delivered
   *     or dropped
   */
  Callback<Job.Status> onStart(String name);
}
