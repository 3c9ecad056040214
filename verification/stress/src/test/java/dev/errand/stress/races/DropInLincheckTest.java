package dev.errand.stress.races;

import dev.errand.stress.Effort;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Lincheck: {@link DropInResultAgainstCancel}, with the canceller stopped for as long as a whole
 * delivery takes. Real threads almost never are.
 */
@ResourceLock("Lincheck")
final class DropInLincheckTest {
  @Test
  void aCancelThatSucceedsIsNeverFollowedByTheResult() {
    Lincheck.runConcurrentTest(Effort.LONG ? 5_000 : 300, DropInLincheckTest::race);
  }

  private static void race() {
    DropIn task = new DropIn(() -> {});
    AtomicBoolean cancelled = new AtomicBoolean();
    Thread canceller = new Thread(() -> cancelled.set(task.cancel(false)));
    canceller.start();
    task.pool.runAll();
    task.ui.drain();
    try {
      canceller.join();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    task.ui.drain();

    String heard = task.heard.toString();
    String otherwise = cancelled.get() ? "onCancelled null" : "onPostExecute value";
    // Not AssertJ, all of which Lincheck would have to instrument.
    if (!heard.equals("onCancelled value") && !heard.equals(otherwise)) {
      throw new AssertionError("cancel() returned " + cancelled + ", and then came " + heard);
    }
  }
}
