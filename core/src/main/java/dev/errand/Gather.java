package dev.errand;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A fork that needs every child to succeed. The first failure cancels the rest. */
abstract class Gather extends Fork {
  private final AtomicReference<@Nullable Run> firstToFail = new AtomicReference<>();

  Gather(Run parent) {
    super(parent, parent.settings.forInput());
  }

  /** Returns the parent's value. The caller owns the parent, and every child has succeeded. */
  abstract List<@Nullable Object> collect(List<Run> children);

  @Override
  public final void onEnd(Run child, Turn turn) {
    if (child.hasFailed() && firstToFail.compareAndSet(null, child)) {
      cancelChildren(turn);
    }
    if (!countEnd()) {
      return;
    }
    Run failed = firstToFail.get();
    if (failed != null) {
      failParent(failed, turn);
    } else if (parent.claim(this)) {
      parent.succeed(collect(sealChildren()));
      turn.add(parent);
    } else {
      discardAll(sealChildren());
    }
  }
}
