package dev.errand;

import org.jspecify.annotations.Nullable;

/**
 * A function that may throw.
 *
 * <p>It extends {@link ContextStep} so that the compiler picks this form for a reference to an
 * overloaded method, such as {@code Integer::parseInt}.
 */
@FunctionalInterface
public interface Step<I extends @Nullable Object, O extends @Nullable Object>
    extends ContextStep<I, O> {
  /** Turns one value into the next. Called in the background, except by {@link Task#thenOnUi}. */
  O apply(I input) throws Exception;

  /** Calls {@link #apply(Object)} on the caller's thread. */
  @Override
  default O apply(I input, TaskContext context) throws Exception {
    return apply(input);
  }
}
