package dev.errand;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** {@link Task#timeout}. The source runs as a child, so a stuck body cannot hold up the failure. */
final class Timeout extends Op {
  private final long nanos;

  Timeout(long nanos) {
    this.nanos = nanos;
  }

  @Override
  boolean enter(Run run, @Nullable Task<?> source, Turn turn) {
    Traits traits = requireNonNull(source).traits;
    String outerName = run.settings.name;
    Deadline deadline =
        new Deadline(
            run, traits.name == null && outerName != null ? outerName : traits.displayName());
    if (deadline.launch(Collections.singletonList(source), turn)) {
      return true;
    }
    try {
      deadline.alarm.set(run.environment().timer, deadline, nanos);
    } catch (Throwable noTimer) {
      deadline.expire(noTimer, turn);
    }
    return false;
  }

  private String describe() {
    return nanos % 1_000_000 == 0 ? nanos / 1_000_000 + " ms" : nanos + " ns";
  }

  private final class Deadline extends Fork implements Runnable {
    final Alarm alarm = new Alarm();
    private final String name;

    Deadline(Run parent, String name) {
      super(parent, parent.settings);
      this.name = name;
    }

    @Override
    public void run() {
      Turn turn = Turn.begin();
      expire(new TimeoutException("Task \"" + name + "\" timed out after " + describe()), turn);
      turn.finish();
    }

    void expire(Throwable failure, Turn turn) {
      if (parent.claim(this)) {
        parent.fail(failure);
        cancelChildren(turn);
        turn.add(parent);
      }
    }

    @Override
    public void onEnd(Run child, Turn turn) {
      alarm.callOff();
      if (parent.claim(this)) {
        parent.adopt(child);
        turn.add(parent);
      } else {
        child.discard();
      }
    }

    @Override
    public void abort() {
      alarm.callOff();
    }
  }
}
