package dev.errand.stress.soak;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** A thread factory that fails half the time, and always once it has made its quota. */
final class FailingThreads implements ThreadFactory {
  private final Ledger ledger;
  private final AtomicInteger quota;

  FailingThreads(Ledger ledger, int quota) {
    this.ledger = ledger;
    this.quota = new AtomicInteger(quota);
  }

  @Override
  public Thread newThread(Runnable work) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    if (random.nextBoolean() && quota.getAndDecrement() > 0) {
      Thread thread = new Thread(work, "soak-worker");
      thread.setDaemon(true);
      return thread;
    }
    ledger.count(Ledger.Event.REFUSED_THREAD);
    if (random.nextBoolean()) {
      return null;
    }
    throw new OutOfMemoryError("planted: unable to create native thread");
  }
}
