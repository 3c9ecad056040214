package dev.errand;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** {@link Task#then}. */
class Then extends Work {
  private final ContextStep<?, ?> step;

  Then(ContextStep<?, ?> step) {
    this.step = requireNonNull(step, "step");
  }

  @Override
  final boolean consumesValue() {
    return true;
  }

  @Override
  void perform(Run run) throws Exception {
    run.succeed(apply(run));
  }

  final @Nullable Object apply(Run run) throws Exception {
    return step instanceof Step
        ? ((Step<?, ?>) step).apply(Checks.cast(run.take()))
        : step.apply(Checks.cast(run.take()), run.context());
  }
}
