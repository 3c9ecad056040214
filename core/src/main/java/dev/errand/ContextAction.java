package dev.errand;

/** Background work with no result that reports progress or watches for a cancel. */
@FunctionalInterface
public interface ContextAction {
  /** Does the work. Called in the background. */
  void run(TaskContext context) throws Exception;
}
