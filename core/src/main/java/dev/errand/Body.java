package dev.errand;

import org.jspecify.annotations.Nullable;

/** Background work that returns a value, and reports progress or watches for a cancel. */
@FunctionalInterface
public interface Body<T extends @Nullable Object> {
  /** Does the work. Called in the background. */
  T call(TaskContext context) throws Exception;
}
