package dev.errand;

import org.jspecify.annotations.Nullable;

/** A {@link Step} that reports progress or watches for a cancel. */
@FunctionalInterface
public interface ContextStep<I extends @Nullable Object, O extends @Nullable Object> {
  /** Turns one value into the next. Called in the background. */
  O apply(I input, TaskContext context) throws Exception;
}
