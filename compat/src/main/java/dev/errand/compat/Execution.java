package dev.errand.compat;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The background half of one task: runs its body at most once, and posts its end exactly once. */
final class Execution<P, U, R> implements RunnableFuture<@Nullable R>, Idleness.Counted {
  /**
   * The transitions, all made under this object's lock, and who then posts the end:
   *
   * <pre>
   * WAITING -> CANCELLED             the canceller
   * WAITING -> RUNNING -> RETURNED   the worker
   * WAITING -> RUNNING -> THREW      the worker
   * WAITING -> RUNNING -> CANCELLED  the worker, once the body has left
   * </pre>
   */
  private enum State {
    WAITING,
    RUNNING,
    RETURNED,
    THREW,
    CANCELLED;

    boolean isFinal() {
      return this != WAITING && this != RUNNING;
    }
  }

  private final AsyncTask<P, U, R> task;
  private final Callbacks<U, R> callbacks;

  /** Opens once the state is final, and after any post that goes with it. */
  private final CountDownLatch settled = new CountDownLatch(1);

  /** Chooses the last callback. Unlike the state, a cancel after the body's end still sets it. */
  private volatile boolean calledOff;

  // Guarded by this.
  private State state = State.WAITING;
  private P @Nullable [] params;
  private @Nullable Thread worker;
  private boolean interruptedWorker;
  private @Nullable R result;
  private @Nullable Throwable failure;

  Execution(AsyncTask<P, U, R> task) {
    this.task = task;
    this.callbacks = new Callbacks<>(task);
  }

  Callbacks<U, R> callbacks() {
    return callbacks;
  }

  boolean isCalledOff() {
    return calledOff;
  }

  void start(Executor executor, P @Nullable [] params) {
    Objects.requireNonNull(executor, "executor == null");
    if (!callbacks.begin()) {
      return;
    }
    synchronized (this) {
      this.params = params;
      if (state == State.WAITING) {
        callbacks.markBusy();
      }
    }
    try {
      Host.executorFor(executor).execute(this);
    } catch (RuntimeException | Error e) {
      // An executor that runs the body in place throws its failure too. That task's end is posted.
      if (isWaiting()) {
        callbacks.markIdle();
      }
      throw e;
    }
  }

  private synchronized boolean isWaiting() {
    return state == State.WAITING;
  }

  void publish(U @Nullable [] values) {
    if (!calledOff) {
      callbacks.postProgress(values);
    }
  }

  @Override
  public void run() {
    P[] arguments;
    synchronized (this) {
      if (state != State.WAITING) {
        return;
      }
      state = State.RUNNING;
      worker = Thread.currentThread();
      arguments = params;
    }

    R returned = null;
    Throwable thrown = null;
    try {
      Host host = callbacks.host();
      host.beforeBody();
      returned = task.doInBackground(arguments);
      host.afterBody();
    } catch (Throwable t) {
      thrown = t;
      calledOff = true;
    }

    State end = leaveBody(returned, thrown);
    postEnd(returned);
    if (end == State.THREW) {
      throw new RuntimeException(name() + ".doInBackground() threw", thrown);
    }
  }

  private synchronized State leaveBody(@Nullable R returned, @Nullable Throwable thrown) {
    worker = null;
    if (interruptedWorker) {
      // cancel() interrupts under this lock, so its interrupt has landed and can be taken back
      // before it reaches whatever the thread runs next.
      Thread.interrupted();
    }
    if (state == State.RUNNING) {
      state = thrown == null ? State.RETURNED : State.THREW;
      result = returned;
      failure = thrown;
    }
    return state;
  }

  @Override
  public boolean cancel(boolean interrupt) {
    callbacks.host(); // With no UI thread, fail before anything has changed.
    // Set before the state: whoever posts the end after a successful cancel must find it set.
    calledOff = true;
    State before = enterCancelled(interrupt);
    if (before == State.WAITING) {
      postEnd(null);
    } else if (before == State.RUNNING) {
      settled.countDown();
    }
    return !before.isFinal();
  }

  /** Returns the state that it found, which it leaves alone if that is final. */
  private synchronized State enterCancelled(boolean interrupt) {
    State before = state;
    if (!before.isFinal()) {
      state = State.CANCELLED;
      if (worker == null) {
        callbacks.markBusy();
      } else if (interrupt) {
        interruptedWorker = true;
        worker.interrupt();
      }
    }
    return before;
  }

  /** Posts first: tests rely on the last callback being queued by the time get() returns. */
  private void postEnd(@Nullable R value) {
    try {
      callbacks.postEnd(value);
    } finally {
      settled.countDown();
    }
  }

  @Override
  public synchronized boolean isCancelled() {
    return state == State.CANCELLED;
  }

  @Override
  public synchronized boolean isDone() {
    return state.isFinal();
  }

  @Override
  public @Nullable R get() throws InterruptedException, ExecutionException {
    if (mustWait()) {
      settled.await();
    }
    return outcome();
  }

  @Override
  public @Nullable R get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    Objects.requireNonNull(unit, "unit == null");
    if (mustWait() && !settled.await(timeout, unit)) {
      throw new TimeoutException(name() + " did not end within " + timeout + " " + unit);
    }
    return outcome();
  }

  /**
   * An open latch still throws at an interrupted thread, which is owed the outcome. And a last
   * callback may call get() before the thread that posted it has opened the latch.
   */
  private boolean mustWait() {
    return settled.getCount() != 0 && !callbacks.hasEndArrived();
  }

  private synchronized @Nullable R outcome() throws ExecutionException {
    if (state == State.CANCELLED) {
      throw new CancellationException(name() + " was cancelled");
    }
    if (state == State.THREW) {
      throw new ExecutionException(failure);
    }
    return result;
  }

  private String name() {
    return task.getClass().getName();
  }

  @Override
  public synchronized String toString() {
    return name() + "[" + state + "]";
  }
}
