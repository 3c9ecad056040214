package dev.errand;

import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Child runs that a suspended parent is waiting for. */
abstract class Fork implements Wait, Run.Parent {
  final Run parent;
  private final Settings childSettings;

  // Guarded by this.
  private final List<Run> children = new ArrayList<>();
  private int unfinished;
  private boolean sealed;

  Fork(Run parent, Settings childSettings) {
    this.parent = parent;
    this.childSettings = childSettings;
  }

  /** Suspends the parent and starts the tasks. Returns true if the caller still owns the parent. */
  final boolean launch(List<Task<?>> tasks, Turn turn) {
    boolean suspended = parent.suspend(this);
    if (!suspended) {
      sealChildren();
    }
    // None of them moves before this returns, so none can take itself for the last too early.
    for (Task<?> task : tasks) {
      spawn(task, turn);
    }
    return !suspended;
  }

  final void spawn(Task<?> task, Turn turn) {
    Run child = new Run(parent.execution, this, task, childSettings);
    parent.execution.onRunStarted();
    boolean late;
    synchronized (this) {
      children.add(child);
      unfinished++;
      late = sealed;
    }
    if (late) {
      child.flagCancelled();
    }
    turn.add(child);
  }

  /** Counts a child's end, and returns whether it was the last. */
  final synchronized boolean countEnd() {
    return --unfinished == 0;
  }

  @Override
  public final synchronized List<Run> sealChildren() {
    sealed = true;
    return new ArrayList<>(children);
  }

  final void cancelChildren(Turn turn) {
    Run.cancelAll(sealChildren(), turn);
  }

  @Override
  public void abort() {}

  /**
   * Once every child has ended, fails the parent with the failure of {@code first}. The other
   * children's failures are suppressed on it, and their values discarded.
   */
  final void failParent(Run first, Turn turn) {
    List<Run> ended = sealChildren();
    if (parent.claim(this)) {
      Throwable failure = first.failure();
      Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
      seen.add(failure);
      Collections.addAll(seen, failure.getSuppressed());
      for (Run child : ended) {
        if (child.hasFailed() && !isEchoOfCancel(child)) {
          Throwable further = Checks.cast(child.take());
          if (seen.add(further)) {
            failure.addSuppressed(further);
          }
        }
      }
      parent.fail(failure);
      turn.add(parent);
    }
    discardAll(ended);
  }

  static void discardAll(List<Run> ended) {
    for (Run child : ended) {
      child.discard();
    }
  }

  private static boolean isEchoOfCancel(Run child) {
    Throwable failure = child.failure();
    return child.isCancelled()
        && (failure instanceof InterruptedException
            || failure instanceof CancellationException
            || failure instanceof ClosedByInterruptException
            || failure.getClass() == InterruptedIOException.class);
  }
}
