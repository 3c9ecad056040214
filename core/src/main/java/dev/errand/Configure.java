package dev.errand;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The operators that only change the {@link Settings} of the task inside them. */
final class Configure extends Op {
  interface Change {
    Settings apply(Settings outer);
  }

  private final Change change;

  Configure(Change change) {
    this.change = change;
  }

  @Override
  boolean enter(Run run, @Nullable Task<?> source, Turn turn) {
    // No frame is needed to undo this: every frame restores its own settings.
    run.settings = change.apply(run.settings);
    run.descend(requireNonNull(source));
    return true;
  }
}
