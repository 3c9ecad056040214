package dev.errand;

/** Background work with no result. */
@FunctionalInterface
public interface Action extends ContextAction {
  /** Does the work. Called in the background. */
  void run() throws Exception;

  /** Calls {@link #run()} on the caller's thread. */
  @Override
  default void run(TaskContext context) throws Exception {
    run();
  }
}
