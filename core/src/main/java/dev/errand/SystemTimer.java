package dev.errand;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;

/** Real time, on one thread that ends when it has nothing to wait for. */
final class SystemTimer implements TaskTimer {
  static final SystemTimer INSTANCE = new SystemTimer();

  private final ScheduledThreadPoolExecutor executor =
      new ScheduledThreadPoolExecutor(1, new DaemonThreads("errand-timer-", Thread.NORM_PRIORITY));

  private SystemTimer() {
    executor.setRemoveOnCancelPolicy(true);
    executor.setKeepAliveTime(10, SECONDS);
    executor.allowCoreThreadTimeOut(true);
  }

  @Override
  public long nanoTime() {
    return System.nanoTime();
  }

  @Override
  public long currentTimeMillis() {
    return System.currentTimeMillis();
  }

  @Override
  public Subscription schedule(Runnable action, long delayNanos) {
    Future<?> future = executor.schedule(action, delayNanos, NANOSECONDS);
    return () -> future.cancel(false);
  }
}
