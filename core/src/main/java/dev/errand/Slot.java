package dev.errand;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A named place for one job at a time, which survives {@link Scope#handOver}. Its listeners serve
 * every job it holds, so add them once per scope. A successor's slot holds its deliveries until the
 * successor asks for it.
 */
public final class Slot<T extends @Nullable Object> {
  private final Key<T> key;
  private final Scope scope;

  // Confined to the UI thread.
  private @Nullable Listener listeners;
  private boolean claimed;

  /** The job whose outcome is yet to be delivered. */
  private @Nullable ScopedJob job;

  private boolean jobIsOnce;
  private @Nullable Progress lastProgress;

  /** The success that {@link #startOnce} keeps. */
  private @Nullable ScopedJob kept;

  Slot(Key<T> key, Scope scope) {
    this.key = key;
    this.scope = scope;
  }

  /** As {@link Job#onProgress}; a successor is shown the last again. Call it on the UI thread. */
  public Slot<T> onProgress(Callback<? super Progress> listener) {
    return add(new Listener(Listener.Kind.PROGRESS, listener));
  }

  /** As {@link Job#onSuccess}. Call it on the UI thread. */
  public Slot<T> onSuccess(Callback<? super T> listener) {
    return add(new Listener(Listener.Kind.SUCCESS, listener));
  }

  /** As {@link Job#onFailure}. Call it on the UI thread. */
  public Slot<T> onFailure(Callback<? super Throwable> listener) {
    return add(new Listener(Listener.Kind.FAILURE, listener));
  }

  /** As {@link Job#onCancelled}; a replaced job tells nothing. Call it on the UI thread. */
  public Slot<T> onCancelled(Runnable listener) {
    return add(Listener.of(Listener.Kind.CANCELLED, listener));
  }

  /** As {@link Job#onFinished}. Call it on the UI thread. */
  public Slot<T> onFinished(Runnable listener) {
    return add(Listener.of(Listener.Kind.FINISHED, listener));
  }

  /**
   * Listens for true when the slot has a job, and false just before its outcome. Every true is
   * followed by a false, at the latest inside {@link Scope#close} or {@link Scope#handOver}, so a
   * dialog shown here never leaks. Call it on the UI thread.
   */
  public Slot<T> onBusy(Callback<? super Boolean> listener) {
    add(new Listener(Listener.Kind.IDLE, listener));
    if (job != null) {
      scope.dispatcher.send(new Refresh());
    }
    return this;
  }

  /**
   * Cancels the job before, which then delivers nothing, and starts {@code task}. Call it on the UI
   * thread.
   */
  public void start(Task<? extends T> task) {
    checkStart(task);
    replace(task, false);
  }

  /** Starts {@code task} unless a job is running. Call it on the UI thread. */
  public void startIfIdle(Task<? extends T> task) {
    checkStart(task);
    if (isIdle()) {
      replace(task, false);
    }
  }

  /**
   * Starts {@code task} unless a job is running or an earlier {@code startOnce} succeeded. That
   * success is kept, and given to each successor once, until {@link #start}, {@link #startIfIdle}
   * or {@link #cancel}. A failure is not kept. Call it on the UI thread.
   */
  public void startOnce(Task<? extends T> task) {
    checkStart(task);
    if (isIdle() && kept == null) {
      replace(task, true);
    }
  }

  /** Cancels the running job, if any, and forgets a kept success. Call it on the UI thread. */
  public void cancel() {
    scope.checkThread("Slot.cancel() is called");
    forgetKept();
    if (job != null) {
      job.cancel();
    }
  }

  @Override
  public String toString() {
    return "Slot[" + key + ", " + (job == null ? "idle" : job) + "]";
  }

  private Slot<T> add(Listener listener) {
    scope.checkThread("A slot's listeners are added");
    if (!scope.isClosed()) {
      listeners = listener.appendTo(listeners);
    }
    return this;
  }

  private void checkStart(Task<?> task) {
    requireNonNull(task, "task");
    scope.checkThread("A slot's jobs are started");
  }

  private boolean isIdle() {
    return job == null || job.status() == Job.Status.CANCELLED;
  }

  private void replace(Task<?> task, boolean once) {
    ScopedJob next = ScopedJob.create(scope, task, this);
    ScopedJob replaced = job;
    if (!scope.isClosed()) {
      job = next;
      jobIsOnce = once;
      lastProgress = null;
      if (replaced == null) {
        scope.dispatcher.send(new Refresh());
      }
    }
    forgetKept();
    if (replaced != null) {
      replaced.cancel();
      replaced.abandon();
      scope.mailbox.held.remove(replaced);
    }
    next.begin();
  }

  private void forgetKept() {
    ScopedJob forgotten = kept;
    kept = null;
    if (forgotten != null) {
      forgotten.releaseValue();
    }
  }

  boolean isClaimed() {
    return claimed;
  }

  /** Called when the scope's owner asks for this slot. */
  void claim() {
    if (claimed) {
      return;
    }
    claimed = true;
    if (job != null || kept != null) {
      scope.mailbox.held.addFirst(new CatchUp(job == null ? kept : job));
      scope.mailbox.retryHeld();
    }
  }

  void showProgress(Progress progress) {
    lastProgress = progress;
    Listener.tell(listeners, Listener.Kind.PROGRESS, progress, scope);
  }

  void onOutcome(ScopedJob ended) {
    boolean keep = jobIsOnce && ended.status() == Job.Status.SUCCEEDED;
    job = null;
    lastProgress = null;
    kept = keep ? ended : null;
    Listener.showBusy(listeners, false, scope);
    ended.announce(listeners, scope, !keep);
  }

  /** Moves whatever is worth keeping to a slot of the successor's. */
  void handOver(Scope successor, Map<Key<?>, Slot<?>> successorSlots) {
    if (job == null && kept == null) {
      return;
    }
    Slot<T> heir = new Slot<>(key, successor);
    heir.job = job;
    heir.jobIsOnce = jobIsOnce;
    heir.lastProgress = lastProgress;
    heir.kept = kept;
    if (job != null) {
      job.moveTo(successor, heir);
    }
    job = null;
    kept = null;
    successorSlots.put(key, heir);
  }

  void close() {
    Listener audience = listeners;
    listeners = null;
    job = null;
    forgetKept();
    Listener.showBusy(audience, false, scope);
  }

  /** Brings the busy listeners up to date. */
  private class Refresh implements Delivery {
    @Override
    public Scope scope() {
      return scope;
    }

    @Override
    public void deliver() {
      Listener.showBusy(listeners, job != null, scope);
    }
  }

  /** Shows a successor what its predecessor saw, unless that has since been replaced. */
  private final class CatchUp extends Refresh {
    private final @Nullable ScopedJob inherited;

    CatchUp(@Nullable ScopedJob inherited) {
      this.inherited = inherited;
    }

    @Override
    public void deliver() {
      super.deliver();
      if (kept != null && kept == inherited) {
        kept.announce(listeners, scope, false);
      } else if (lastProgress != null && !isIdle()) {
        showProgress(lastProgress);
      }
    }
  }
}
