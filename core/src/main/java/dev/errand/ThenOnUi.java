package dev.errand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@link Task#thenOnUi}. Each job runs its own copy, which it can empty when its scope closes. */
final class ThenOnUi extends Work {
  /** Emptied and called on the UI thread. */
  private @Nullable Step<?, ?> step;

  ThenOnUi(@Nullable Step<?, ?> step) {
    this.step = step;
  }

  /** Returns {@code task} with a copy of each UI step in it, and adds those to {@code copies}. */
  static Task<?> copyAll(Task<?> task, List<ThenOnUi> copies) {
    Deque<Task<?>> above = new ArrayDeque<>();
    Task<?> result = task;
    for (; result != null && result.traits.hasUiStep; result = result.source) {
      above.push(result);
    }
    for (Task<?> node : above) {
      Op op = node.op;
      if (op instanceof ThenOnUi) {
        ThenOnUi copy = new ThenOnUi(((ThenOnUi) op).step);
        copies.add(copy);
        op = copy;
      } else if (!op.branches().isEmpty()) {
        List<Task<?>> branches = new ArrayList<>();
        for (Task<?> branch : op.branches()) {
          branches.add(copyAll(branch, copies));
        }
        op = op.withBranches(branches);
      }
      result = new Task<>(op, result, node.traits);
    }
    return requireNonNull(result);
  }

  void letGo() {
    step = null;
  }

  @Override
  boolean consumesValue() {
    return true;
  }

  @Override
  boolean resume(Run run, Turn turn) {
    if (run.hasFailed()) {
      return true;
    }
    if (!(run.execution instanceof ScopedJob)) {
      run.fail(
          new IllegalStateException(
              "Task \""
                  + run.execution.name()
                  + "\" has a thenOnUi step but no scope. Start it with scope.start(task), not await() or submit()."));
      return true;
    }
    Visit visit = new Visit(run, (ScopedJob) run.execution);
    if (!run.suspend(visit)) {
      return true;
    }
    visit.job.send(visit);
    return false;
  }

  @Override
  void perform(Run run) throws Exception {
    run.succeed(requireNonNull(step).apply(Checks.cast(run.take())));
  }

  private final class Visit implements Delivery, Wait {
    final Run run;
    final ScopedJob job;

    Visit(Run run, ScopedJob job) {
      this.run = run;
      this.job = job;
    }

    @Override
    public Scope scope() {
      return job.scope();
    }

    @Override
    public void deliver() {
      if (run.claim(this)) {
        Turn turn = Turn.begin();
        run.perform(ThenOnUi.this, turn, false);
        turn.add(run);
        turn.finish();
      }
    }

    @Override
    public void drop() {
      if (!run.isCancelled()) {
        job.cancel();
      }
    }

    @Override
    public void abort() {}
  }
}
