package dev.errand;

import org.jspecify.annotations.Nullable;

/** {@link Task#value} and {@link Task#failure}. */
final class Constant extends Op {
  private final @Nullable Object value;
  private final @Nullable Throwable failure;

  Constant(@Nullable Object value, @Nullable Throwable failure) {
    this.value = value;
    this.failure = failure;
  }

  @Override
  boolean resume(Run run, Turn turn) {
    if (failure == null) {
      run.succeed(value);
    } else if (!run.isCancelled()) {
      run.fail(failure);
    }
    return true;
  }
}
