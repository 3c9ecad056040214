package dev.errand.stress.soak;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.LongAdder;

/** Runs a number of mixed tasks, from a seed, and exits with 1 unless the books balance. */
public final class Soak {
  private static final int ROUND = 10_000;

  /** Small rounds of every kind, so that the first heap reading includes all the classes. */
  private static final int WARM_UP_ROUNDS = 30;

  /** Under a byte for every thirty tasks of the full run. */
  private static final long HEAP_SLACK = 256 * 1024;

  private Soak() {}

  public static void main(String[] args) {
    try {
      run(Long.parseLong(args[0]), Long.parseLong(args[1]));
    } catch (Throwable failure) {
      failure.printStackTrace();
      Runtime.getRuntime().halt(1); // A lost job may be holding off an ordinary exit.
    }
  }

  private static void run(long tasks, long seed) throws InterruptedException {
    Ledger ledger = new Ledger();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> ledger.check(false, "Uncaught on " + thread.getName(), failure));
    ExecutorService bystander = Executors.newSingleThreadExecutor();
    bystander.execute(() -> {}); // Starts its thread.
    Set<Thread> threadsBefore = threads();

    Driver driver = new Driver(ledger, seed, bystander);
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      driver.runRound(500);
    }
    ledger.counts().values().forEach(LongAdder::reset);
    long heapBefore = liveHeap();

    long start = System.nanoTime();
    for (long started = 0; started < tasks; started += ROUND) {
      driver.runRound(ROUND);
    }
    long millis = NANOSECONDS.toMillis(System.nanoTime() - start);

    Set<Thread> left = awaitNewThreads(threadsBefore);
    long heapAfter = liveHeap();
    driver.close(); // Only now, so that the reading included whatever it holds.

    System.out.printf("Soak: %,d tasks from seed %d in %,d ms%n", tasks, seed, millis);
    ledger.counts().forEach((event, count) -> System.out.printf("%,14d  %s%n", count.sum(), event));
    System.out.printf(
        "Live heap: %,d KB before, %,d KB after%n", heapBefore >> 10, heapAfter >> 10);
    System.out.printf("Threads: %d before, %d after%n", threadsBefore.size(), threads().size());

    ledger.counts().forEach((event, count) -> ledger.check(count.sum() > 0, "Never seen", event));
    ledger.check(left.isEmpty(), "Threads left", left);
    ledger.check(heapAfter - heapBefore <= HEAP_SLACK, "Bytes left", heapAfter - heapBefore);
    ledger.throwIfFaulty();
    if (ledger.owed() > 0) {
      throw ledger.lost();
    }
    bystander.shutdown();
  }

  /** Waits for the other threads, which end after ten idle seconds. Returns any that do not. */
  private static Set<Thread> awaitNewThreads(Set<Thread> old) throws InterruptedException {
    long deadline = System.nanoTime() + SECONDS.toNanos(40);
    Set<Thread> left = threads();
    left.removeAll(old);
    for (Thread thread : left) {
      NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
    }
    left.removeIf(thread -> !thread.isAlive());
    return left;
  }

  private static Set<Thread> threads() {
    return new HashSet<>(Thread.getAllStackTraces().keySet());
  }

  /** Takes the least of several readings, since some garbage needs two collections. */
  private static long liveHeap() {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      System.gc();
      least = Math.min(least, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }
    return least;
  }
}
