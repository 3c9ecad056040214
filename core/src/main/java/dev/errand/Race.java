package dev.errand;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** {@link Task#race}. */
final class Race extends Op {
  private final List<Task<?>> tasks;

  Race(List<Task<?>> tasks) {
    this.tasks = tasks;
  }

  @Override
  boolean resume(Run run, Turn turn) {
    return new Contest(run).launch(tasks, turn);
  }

  @Override
  List<Task<?>> branches() {
    return tasks;
  }

  @Override
  Op withBranches(List<Task<?>> branches) {
    return new Race(branches);
  }

  private static final class Contest extends Fork {
    private final AtomicReference<@Nullable Run> firstToFail = new AtomicReference<>();

    Contest(Run parent) {
      super(parent, parent.settings);
    }

    @Override
    public void onEnd(Run child, Turn turn) {
      if (child.hasFailed()) {
        firstToFail.compareAndSet(null, child);
      } else if (parent.claim(this)) {
        parent.adopt(child);
        cancelChildren(turn);
        turn.add(parent);
      } else {
        child.discard();
      }
      if (countEnd()) {
        Run failed = firstToFail.get();
        if (failed != null) {
          failParent(failed, turn); // After a win, this only drops the failures.
        }
      }
    }
  }
}
