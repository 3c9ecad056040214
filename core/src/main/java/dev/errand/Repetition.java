package dev.errand;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * {@link Scope#repeat}. It is always in one of three places: on the timer, in the scope's mailbox
 * as a delivery, or waiting for its job. Confined to the UI thread.
 */
final class Repetition<T extends @Nullable Object> implements Subscription, Delivery {
  private final Scope scope;
  private final Schedule.Cursor cursor;
  private long runsLeft;

  /** Null once ended, since it may hold a screen. */
  private @Nullable Plan<T> plan;

  private @Nullable Subscription closeAction;
  private @Nullable Subscription timerEntry;
  private @Nullable ScopedJob job;

  Repetition(
      Scope scope,
      Task<T> task,
      Schedule schedule,
      Callback<? super T> onSuccess,
      Callback<? super Throwable> onFailure) {
    this.scope = scope;
    this.plan = new Plan<>(task, onSuccess, onFailure);
    this.runsLeft = requireNonNull(schedule, "schedule").runs;
    this.cursor = schedule.begin(scope.environment().timer);
  }

  void begin() {
    closeAction = scope.onClose(this::end);
    scheduleNext();
  }

  @Override
  public Scope scope() {
    return scope;
  }

  @Override
  public void deliver() {
    if (plan == null) {
      return;
    }
    if (cursor.nanosUntilDue() > 0) {
      scheduleNext();
      return;
    }
    cursor.onRunBegan();
    runsLeft--;
    ScopedJob started;
    try {
      started = ScopedJob.create(scope, plan.task, null);
    } catch (IllegalStateException refusedByStrictMode) {
      end();
      scope.environment().report(refusedByStrictMode);
      return;
    }
    job = started;
    new Job<T>(started)
        .onSuccess(plan.onSuccess)
        .onFailure(plan.onFailure)
        .onFinished(this::onRunEnded);
    started.begin();
  }

  private void onRunEnded() {
    job = null;
    cursor.onRunEnded();
    if (runsLeft == 0) {
      end();
    }
    scheduleNext();
  }

  private void scheduleNext() {
    if (plan == null) {
      return;
    }
    long nanos = cursor.nanosUntilDue();
    if (nanos <= 0) {
      scope.dispatcher.send(this);
    } else {
      timerEntry = scope.environment().timer.schedule(() -> scope.dispatcher.send(this), nanos);
    }
  }

  @Override
  public void close() {
    scope.checkThread("A subscription is closed");
    ScopedJob running = job;
    end();
    if (running != null) {
      running.cancel();
      running.abandon();
    }
  }

  private void end() {
    plan = null;
    job = null;
    if (timerEntry != null) {
      timerEntry.close();
    }
    if (closeAction != null) {
      closeAction.close();
    }
  }

  private static final class Plan<T extends @Nullable Object> {
    final Task<T> task;
    final Callback<? super T> onSuccess;
    final Callback<? super Throwable> onFailure;

    Plan(Task<T> task, Callback<? super T> onSuccess, Callback<? super Throwable> onFailure) {
      this.task = requireNonNull(task, "task");
      this.onSuccess = requireNonNull(onSuccess, "onSuccess");
      this.onFailure = requireNonNull(onFailure, "onFailure");
    }
  }
}
