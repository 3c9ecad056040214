package dev.errand;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One operator. A {@link Task} is an operator and, except at a leaf, the task it applies to. */
abstract class Op {
  /**
   * Called on the way in. Like {@link #resume}, it returns false if it has handed the run to
   * somebody else, after which the caller must not touch the run.
   */
  boolean enter(Run run, @Nullable Task<?> source, Turn turn) {
    if (source == null) {
      return resume(run, turn);
    }
    run.push(this);
    if (consumesValue()) {
      run.settings = run.settings.forInput();
    }
    run.descend(source);
    return true;
  }

  /** Called on the way out, when the run holds the source's outcome. */
  boolean resume(Run run, Turn turn) {
    return true;
  }

  /** Whether the source's value is used up here, as opposed to passed along. */
  boolean consumesValue() {
    return false;
  }

  /** The tasks that this operator runs side by side. */
  List<Task<?>> branches() {
    return Collections.emptyList();
  }

  Op withBranches(List<Task<?>> branches) {
    return this;
  }
}
