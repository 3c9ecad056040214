package dev.errand;

/**
 * Carries thread-local state, such as a logging context or a trace, into a job's bodies and steps.
 */
@FunctionalInterface
public interface ContextCarrier {
  /** Copies the state. Called on the thread that starts the job. */
  Snapshot capture();

  /** State copied from the thread that started a job. */
  @FunctionalInterface
  interface Snapshot {
    /**
     * Puts the state in place, and returns what restores the old one. Called before each body or
     * step, on its thread.
     */
    AutoCloseable install();
  }
}
