package dev.errand;

/** An operator that calls the user's code, and so has to be on the task's executor. */
abstract class Work extends Op {
  @Override
  boolean resume(Run run, Turn turn) {
    if (!appliesTo(run)) {
      return true;
    }
    if (!turn.mayBlockFor(run.executor())) {
      return run.moveToExecutor(this, turn);
    }
    run.perform(this, turn, run.settings.interruptible);
    return afterwards(run, turn);
  }

  /** Whether there is anything to do with the run's outcome. */
  boolean appliesTo(Run run) {
    return !run.hasFailed();
  }

  /** Calls the user's code and gives the run its new outcome. What it throws is the outcome. */
  abstract void perform(Run run) throws Throwable;

  /** Called after {@link #perform}, or in its place if the run was cancelled. */
  boolean afterwards(Run run, Turn turn) {
    return true;
  }
}
