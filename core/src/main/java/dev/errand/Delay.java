package dev.errand;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** {@link Task#delay}, and the wait between a retry's attempts. */
final class Delay extends Op {
  private final long nanos;

  Delay(long nanos) {
    this.nanos = nanos;
  }

  @Override
  boolean enter(Run run, @Nullable Task<?> source, Turn turn) {
    run.descend(requireNonNull(source));
    return sleep(run, nanos);
  }

  /** Suspends the run for a time. Returns true if the caller still owns it. */
  static boolean sleep(Run run, long nanos) {
    Sleep sleep = new Sleep(run);
    if (nanos == 0 || !run.suspend(sleep)) {
      return true;
    }
    try {
      sleep.alarm.set(run.environment().timer, sleep, nanos);
      return false;
    } catch (Throwable noTimer) {
      return run.claimAndFail(sleep, noTimer);
    }
  }

  private static final class Sleep implements Wait, Runnable {
    final Alarm alarm = new Alarm();
    private final Run run;

    Sleep(Run run) {
      this.run = run;
    }

    @Override
    public void run() {
      if (run.claim(this)) {
        Turn.drive(run);
      }
    }

    @Override
    public void abort() {
      alarm.callOff();
    }
  }
}
