package dev.errand;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@link Task#all} and {@link Task#both}. */
final class All extends Op {
  private final List<Task<?>> tasks;

  All(List<Task<?>> tasks) {
    this.tasks = tasks;
  }

  @Override
  boolean resume(Run run, Turn turn) {
    if (tasks.isEmpty()) {
      run.succeed(new ArrayList<>());
      return true;
    }
    return new Results(run).launch(tasks, turn);
  }

  @Override
  List<Task<?>> branches() {
    return tasks;
  }

  @Override
  Op withBranches(List<Task<?>> branches) {
    return new All(branches);
  }

  /** Static, so that a blocked child does not hold its siblings' recipes. */
  private static final class Results extends Gather {
    Results(Run parent) {
      super(parent);
    }

    @Override
    List<@Nullable Object> collect(List<Run> children) {
      List<@Nullable Object> values = new ArrayList<>(children.size());
      for (Run child : children) {
        values.add(parent.absorb(child));
      }
      return values;
    }
  }
}
