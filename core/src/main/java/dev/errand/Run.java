package dev.errand;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Walks one task: down its operators, then back up with an outcome. A job has one run, and one more
 * for each branch of a {@link Fork}.
 *
 * <p>A run has one owner at a time. Whoever moves it to OWNED, under its lock, is the new owner.
 *
 * <pre>
 * OWNED -> QUEUED  -> OWNED   the executor calls or rejects it, or a cancel takes it back
 * OWNED -> WAITING -> OWNED   a timer, callback, fork or UI step answers, or a cancel takes it back
 * OWNED -> IN_BODY -> OWNED   the body leaves; a cancel can only interrupt it
 * </pre>
 *
 * A cancelled run never leaves OWNED again, and an ended one stays there.
 */
final class Run extends Outcome implements Runnable {
  /** Hears of a run's end, and must then take or discard its outcome. */
  interface Parent {
    void onEnd(Run child, Turn turn);
  }

  private enum State {
    OWNED,
    QUEUED,
    WAITING,
    IN_BODY
  }

  final Execution execution;

  // The owner's.
  Settings settings;
  @Nullable Run nextReady;
  private @Nullable Parent parent;
  private @Nullable Task<?> task;
  private @Nullable Op pending;

  /** The owner's, except that a cancel clears it while IN_BODY. */
  private @Nullable Frame stack;

  // Guarded by this.
  private State state = State.OWNED;
  private @Nullable Wait wait;
  private @Nullable Thread interruptible;
  private boolean interrupted;

  /** Written under this. */
  private volatile boolean cancelled;

  Run(Execution execution, @Nullable Parent parent, Task<?> task, Settings settings) {
    this.execution = execution;
    this.parent = parent;
    this.task = task;
    this.settings = settings;
  }

  /** Goes on until the run ends or is handed to somebody else. */
  void drive(Turn turn) {
    while (true) {
      // Descending calls no body, and even a cancelled run does it: a Task.value at the bottom may
      // have something to release.
      if (task != null) {
        Task<?> next = task;
        task = null;
        if (!next.op.enter(this, next.source, turn)) {
          return;
        }
        continue;
      }
      Op op = cancelled ? null : nextOp();
      if (op == null) {
        end(turn);
        return;
      }
      if (!op.resume(this, turn)) {
        return;
      }
    }
  }

  private @Nullable Op nextOp() {
    Op op = pending;
    pending = null;
    if (op == null && stack != null) {
      op = stack.op;
      settings = stack.settings;
      stack = stack.below;
    }
    return op;
  }

  private void end(Turn turn) {
    Parent waiting = parent;
    // A user's executor may still have this run in its queue.
    parent = null;
    pending = null;
    stack = null;
    settings = Settings.DEFAULT;
    if (waiting != null) {
      waiting.onEnd(this, turn);
    }
    execution.onRunEnded(this);
  }

  void descend(Task<?> next) {
    task = next;
  }

  /** Resumes {@code op}, with the present settings, after whatever is descended into next. */
  void push(Op op) {
    stack = new Frame(op, settings, stack);
  }

  void continueWith(Op op) {
    pending = op;
  }

  void succeed(@Nullable Object value) {
    setValue(value, settings.release);
  }

  @Override
  Environment environment() {
    return execution.environment;
  }

  Executor executor() {
    return settings.executor == null ? execution.environment.pool : settings.executor;
  }

  /** Continues with {@code op} on the executor. Returns true if the caller still owns the run. */
  boolean moveToExecutor(Op op, Turn turn) {
    pending = op;
    if (turn.isHanding()) {
      turn.add(this);
      return false;
    }
    Executor target = executor();
    if (!leaveOwned(State.QUEUED, null)) {
      return true;
    }
    try {
      turn.hand(this, target, execution.environment.pool);
      return false;
    } catch (Throwable rejection) {
      return takeBack(rejection);
    }
  }

  /** Called by the executor. */
  @Override
  public void run() {
    if (claimQueued()) {
      Turn.driveOn(executor(), this);
    }
  }

  /** Called by a lane that accepted this run and then found no thread for it. */
  void reject(Throwable rejection) {
    if (takeBack(rejection)) {
      Turn.drive(this);
    }
  }

  private boolean takeBack(Throwable rejection) {
    if (!claimQueued()) {
      return false;
    }
    skipTo(rejection);
    return true;
  }

  private synchronized boolean claimQueued() {
    if (state != State.QUEUED) {
      return false;
    }
    state = State.OWNED;
    return true;
  }

  /** Gives the run up until {@link #claim}. Returns false, and keeps it, if it was cancelled. */
  boolean suspend(Wait reason) {
    return leaveOwned(State.WAITING, reason);
  }

  /** Makes the caller the owner. Of an answer, a timeout and a cancel, only the first gets it. */
  synchronized boolean claim(Wait reason) {
    if (wait != reason || cancelled) {
      return false;
    }
    state = State.OWNED;
    wait = null;
    return true;
  }

  /** Ends a wait that could not be arranged. Returns true if the caller owns the run again. */
  boolean claimAndFail(Wait reason, Throwable failure) {
    if (!claim(reason)) {
      return false;
    }
    skipTo(failure);
    return true;
  }

  private void skipTo(Throwable failure) {
    task = null;
    pending = null;
    fail(failure);
  }

  private synchronized boolean leaveOwned(State next, @Nullable Wait reason) {
    if (cancelled) {
      return false;
    }
    state = next;
    wait = reason;
    return true;
  }

  /** Calls the user's code, unless the run was cancelled first. */
  void perform(Work work, Turn turn, boolean mayInterrupt) {
    synchronized (this) {
      if (cancelled) {
        return;
      }
      state = State.IN_BODY;
      interruptible = mayInterrupt ? Thread.currentThread() : null;
    }
    turn.body = this;
    Throwable failure = null;
    try {
      execution.perform(work, this);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    turn.body = null;
    leaveBody();
    if (failure != null) {
      fail(failure);
    }
  }

  private void leaveBody() {
    Wait context;
    synchronized (this) {
      // A cancel interrupts under this lock, so its interrupt has either landed or never will.
      if (interrupted) {
        Thread.interrupted();
      }
      state = State.OWNED;
      interruptible = null;
      context = wait;
      wait = null;
    }
    if (context != null) {
      ((BodyContext) context).onBodyLeft();
    }
  }

  /** Returns the running body's context. */
  synchronized BodyContext context() {
    return wait == null ? attach(new BodyContext(this)) : (BodyContext) wait;
  }

  synchronized <C extends BodyContext> C attach(C context) {
    wait = context;
    return context;
  }

  boolean isCancelled() {
    return cancelled;
  }

  /** Cancels these runs and all their children. The list is used as scratch space. */
  static void cancelAll(List<Run> runs, Turn turn) {
    // Flag them all before interrupting any, or a freed thread could start one not yet flagged.
    for (int i = 0; i < runs.size(); i++) {
      runs.addAll(runs.get(i).flagCancelled());
    }
    for (Run run : runs) {
      run.stop(turn);
    }
  }

  /** Returns the children that must be cancelled too. */
  List<Run> flagCancelled() {
    Wait reason;
    synchronized (this) {
      cancelled = true;
      reason = wait;
    }
    return reason == null ? Collections.emptyList() : reason.sealChildren();
  }

  private void stop(Turn turn) {
    State was;
    Wait reason;
    synchronized (this) {
      was = state;
      reason = wait;
      if (was == State.IN_BODY) {
        stack = null; // The body may stay blocked, and later steps may hold a screen.
        if (interruptible != null && !interrupted) {
          interrupted = true;
          execution.environment.run(interruptible::interrupt);
        }
      } else {
        state = State.OWNED;
        wait = null;
      }
    }
    if (reason != null) {
      reason.abort();
    }
    if (was == State.QUEUED) {
      withdrawFrom(executor());
    }
    if (was == State.QUEUED || was == State.WAITING) {
      turn.add(this);
    }
  }

  private void withdrawFrom(Executor executor) {
    if (executor instanceof Pool) {
      ((Pool) executor).withdraw();
    } else if (executor instanceof Lane) {
      ((Lane) executor).withdraw(this);
    }
  }

  @Override
  public synchronized String toString() {
    return "Run[" + execution.name() + ", " + (cancelled ? "cancelled" : state) + "]";
  }

  private static final class Frame {
    final Op op;
    final Settings settings;
    final @Nullable Frame below;

    Frame(Op op, Settings settings, @Nullable Frame below) {
      this.op = op;
      this.settings = settings;
      this.below = below;
    }
  }
}
