package dev.errand;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** {@link Task#retry}. */
final class Retrying extends Op {
  private final Retry policy;

  Retrying(Retry policy) {
    this.policy = requireNonNull(policy, "policy");
  }

  @Override
  boolean enter(Run run, @Nullable Task<?> source, Turn turn) {
    return new Attempts(policy, requireNonNull(source)).resume(run, turn);
  }

  /** One run's attempts. It is resumed to begin each attempt, and again to judge it. */
  private static final class Attempts extends Work {
    private final Retry policy;
    private final Task<?> source;
    private int made;
    private boolean due = true;
    private long waitNanos;

    Attempts(Retry policy, Task<?> source) {
      this.policy = policy;
      this.source = source;
    }

    @Override
    boolean resume(Run run, Turn turn) {
      if (!due) {
        return super.resume(run, turn);
      }
      due = false;
      made++;
      run.push(this);
      run.descend(source);
      return true;
    }

    @Override
    boolean appliesTo(Run run) {
      return run.hasFailed() && policy.hasAttemptAfter(made);
    }

    @Override
    void perform(Run run) throws Exception {
      Throwable failure = run.failure();
      try {
        if (policy.covers(failure)) {
          waitNanos = policy.nanosAfter(made, failure);
          due = true;
          run.take();
        }
      } catch (Exception policyFailure) {
        if (policyFailure != failure) {
          policyFailure.addSuppressed(failure);
        }
        throw policyFailure;
      }
    }

    @Override
    boolean afterwards(Run run, Turn turn) {
      if (!due) {
        return true;
      }
      run.continueWith(this);
      return Delay.sleep(run, waitNanos);
    }
  }
}
