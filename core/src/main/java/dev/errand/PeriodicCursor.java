package dev.errand;

/** {@link Schedule#fixedRate} and {@link Schedule#fixedDelay}, on the steady clock. */
final class PeriodicCursor implements Schedule.Cursor {
  private final TaskTimer timer;
  private final long period;
  private final boolean fixedRate;
  private long due;

  PeriodicCursor(TaskTimer timer, long firstDelay, long period, boolean fixedRate) {
    this.timer = timer;
    this.period = period;
    this.fixedRate = fixedRate;
    this.due = timer.nanoTime() + firstDelay;
  }

  @Override
  public long nanosUntilDue() {
    return due - timer.nanoTime();
  }

  @Override
  public void onRunBegan() {
    long missed = -nanosUntilDue() / period;
    due += (missed + 1) * period;
  }

  @Override
  public void onRunEnded() {
    if (!fixedRate) {
      due = timer.nanoTime() + period;
    }
  }
}
