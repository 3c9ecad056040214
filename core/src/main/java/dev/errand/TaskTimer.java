package dev.errand;

/** The clocks and the timer behind timeouts, delays, back-off and schedules. */
public interface TaskTimer {
  /** Returns a steady clock's reading, as {@link System#nanoTime} does. Called on any thread. */
  long nanoTime();

  /** Returns the time of day, as {@link System#currentTimeMillis} does. Called on any thread. */
  long currentTimeMillis();

  /**
   * Runs {@code action}, which is short, after the delay and never inside this call. Called on any
   * thread, and any thread may close the result, which must let go of {@code action}.
   */
  Subscription schedule(Runnable action, long delayNanos);
}
