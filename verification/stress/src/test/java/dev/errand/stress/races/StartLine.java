package dev.errand.stress.races;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Lines two actors up, then holds each back for a random moment. Left alone, the quicker actor runs
 * ahead through jcstress's array of states and the two seldom meet.
 */
public final class StartLine {
  private static final int SPINS_BEFORE_YIELDING = 1_000;

  private final AtomicInteger arrived = new AtomicInteger();

  /** Each of the two actors calls it once. */
  public void cross() {
    arrived.incrementAndGet();
    await(() -> arrived.get() == 2);
    stagger();
  }

  /** Spins for anything from no time to some microseconds, with every scale as likely. */
  static void stagger() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    for (int left = random.nextInt(1 << random.nextInt(10)); left > 0; left--) {
      Thread.onSpinWait();
    }
  }

  /** Waits without parking, so an interrupt changes nothing. Throws after ten seconds. */
  @SuppressWarnings("ThreadPriorityCheck") // The other thread may need this core.
  public static void await(BooleanSupplier condition) {
    for (int spins = 0; spins < SPINS_BEFORE_YIELDING; spins++) {
      if (condition.getAsBoolean()) {
        return;
      }
      Thread.onSpinWait();
    }
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > SECONDS.toNanos(10)) {
        throw new AssertionError("The other thread never got there");
      }
      Thread.yield();
    }
  }
}
