package dev.errand;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** {@link Task#fromCallback}. */
final class FromCallback extends Op {
  private final Starter<?> starter;

  FromCallback(Starter<?> starter) {
    this.starter = requireNonNull(starter, "starter");
  }

  @Override
  boolean resume(Run run, Turn turn) {
    Answer answer = new Answer(run);
    run.continueWith(
        new Work() {
          @Override
          void perform(Run same) {
            run.attach(answer);
            try {
              starter.start(Checks.cast(answer));
            } catch (Throwable failure) {
              answer.fail(failure);
            }
          }

          @Override
          boolean afterwards(Run same, Turn sameTurn) {
            return run.hasFailed() || answer.await();
          }
        });
    return true;
  }

  /**
   * The answer may come before the starter has returned, or after the run has stopped waiting. So
   * it is kept here, and passed to the run by whichever of the two comes second.
   */
  private static final class Answer extends BodyContext implements Completer<@Nullable Object> {
    private final @Nullable Release release;

    // Guarded by this.
    private boolean answered;
    private boolean given;
    private boolean awaited;
    private @Nullable Object value;
    private @Nullable Throwable failure;

    Answer(Run run) {
      super(run);
      this.release = run.settings.release;
    }

    @Override
    public boolean succeed(@Nullable Object value) {
      return answer(value, null);
    }

    @Override
    public boolean fail(Throwable failure) {
      return answer(null, requireNonNull(failure, "failure"));
    }

    @Override
    public boolean cancel() {
      synchronized (this) {
        if (answered || isCancelled()) {
          return false;
        }
        answered = true;
        end();
      }
      return run.execution.cancel();
    }

    @Override
    void onBodyLeft() {}

    private boolean answer(@Nullable Object newValue, @Nullable Throwable newFailure) {
      boolean first;
      boolean repeated;
      boolean passOn;
      synchronized (this) {
        first = !answered && !isCancelled();
        repeated = given && value == newValue && failure == newFailure;
        passOn = first && awaited;
        if (first) {
          answered = true;
          given = true;
          value = newValue;
          failure = newFailure;
          end();
        }
      }
      if (!first && !repeated) {
        drop(newValue, newFailure);
      }
      if (passOn && pass(newValue, newFailure)) {
        Turn.drive(run);
      }
      return first;
    }

    /**
     * Called by the run's owner once the starter has returned. Returns true if it still owns it.
     */
    boolean await() {
      boolean suspended = run.suspend(this);
      boolean ready;
      Object readyValue;
      Throwable readyFailure;
      synchronized (this) {
        awaited = true;
        ready = given;
        readyValue = value;
        readyFailure = failure;
      }
      if (!suspended) {
        abort();
      }
      return (ready && pass(readyValue, readyFailure)) || !suspended;
    }

    /** Returns true if the caller now owns the run. */
    private boolean pass(@Nullable Object newValue, @Nullable Throwable newFailure) {
      if (!run.claim(this)) {
        drop(newValue, newFailure);
        return false;
      }
      if (newFailure == null) {
        run.succeed(newValue);
      } else {
        run.fail(newFailure);
      }
      return true;
    }

    private void drop(@Nullable Object lateValue, @Nullable Throwable lateFailure) {
      if (lateFailure instanceof Error) {
        run.environment().report(lateFailure);
      } else if (lateFailure == null && release != null) {
        release.release(lateValue, run.environment());
      }
    }
  }
}
