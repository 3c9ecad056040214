package dev.errand;

import static java.util.Objects.requireNonNull;

/** {@link Task#recover}. */
final class Recover extends Work {
  private final Class<? extends Throwable> type;
  private final Step<?, ?> step;

  Recover(Class<? extends Throwable> type, Step<?, ?> step) {
    this.type = requireNonNull(type, "type");
    this.step = requireNonNull(step, "step");
  }

  @Override
  boolean appliesTo(Run run) {
    return run.hasFailed() && type.isInstance(run.failure());
  }

  @Override
  void perform(Run run) throws Exception {
    run.succeed(step.apply(Checks.cast(run.take())));
  }
}
