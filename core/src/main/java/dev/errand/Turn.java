package dev.errand;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of the engine's work on one thread. A run that becomes ready is queued here instead
 * of being called, which keeps the stack flat however deeply tasks nest. Confined to its thread,
 * and reused. User code that calls back into the engine gets an inner turn.
 */
final class Turn {
  private static final ThreadLocal<Turn> OUTERMOST =
      new ThreadLocal<Turn>() {
        @Override
        protected Turn initialValue() {
          return new Turn();
        }
      };

  /** The run whose body this turn is inside. */
  @Nullable Run body;

  private @Nullable Turn inner;
  private boolean open;
  private @Nullable Run first;
  private @Nullable Run last;

  /** The executor that lent this thread. Null on a thread that user code must not run on. */
  private @Nullable Executor executor;

  /** The run being passed to an executor, which may turn round and run it inside that call. */
  private @Nullable Run handing;

  static Turn begin() {
    Turn turn = OUTERMOST.get();
    while (turn.open) {
      turn = turn.inner();
    }
    turn.open = true;
    return turn;
  }

  /** Returns the run whose body the calling thread is inside, if any. */
  static @Nullable Run enclosingBody() {
    Run found = null;
    for (Turn turn = OUTERMOST.get(); turn != null && turn.open; turn = turn.inner) {
      if (turn.body != null) {
        found = turn.body;
      }
    }
    return found;
  }

  /** Drives a run that the caller owns, on a thread that is not an executor's. */
  static void drive(Run run) {
    Turn turn = begin();
    turn.add(run);
    turn.finish();
  }

  /** Drives a run that {@code executor} has just called. */
  static void driveOn(Executor executor, Run run) {
    Turn turn = OUTERMOST.get();
    for (; turn.open; turn = turn.inner()) {
      if (turn.handing == run) {
        turn.executor = executor;
        run.drive(turn);
        return;
      }
    }
    turn.open = true;
    turn.executor = executor;
    turn.add(run);
    turn.finish();
  }

  void add(Run run) {
    if (last == null) {
      first = run;
    } else {
      last.nextReady = run;
    }
    last = run;
  }

  void finish() {
    try {
      for (Run run = first; run != null; run = first) {
        first = run.nextReady;
        run.nextReady = null;
        if (first == null) {
          last = null;
        }
        run.drive(this);
      }
    } finally {
      executor = null;
      open = false;
    }
  }

  /** Whether a body for {@code wanted} can run right here, with no other run stuck behind it. */
  boolean mayBlockFor(Executor wanted) {
    return executor == wanted && (first == null || handing != null);
  }

  /** Makes the next body queue up on its executor like anybody else. */
  void giveWay() {
    executor = null;
  }

  /**
   * Whether an executor is running a run inside {@link #hand}; going deeper would grow the stack.
   */
  boolean isHanding() {
    return handing != null;
  }

  void hand(Run run, Executor target, Executor pool) {
    handing = run;
    try {
      if (target instanceof Lane) {
        ((Lane) target).execute(run, pool);
      } else {
        target.execute(run);
      }
    } finally {
      handing = null;
      giveWay(); // Or a later sibling would overtake this run on a serial lane.
    }
  }

  private Turn inner() {
    if (inner == null) {
      inner = new Turn();
    }
    return inner;
  }
}
