package dev.errand.testkit;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.errand.Environment;
import dev.errand.Job;
import dev.errand.Scope;
import dev.errand.Subscription;
import dev.errand.Task;
import dev.errand.UiThread;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on virtual time, one step at a time, under any test framework. The thread that creates
 * the kit is its UI thread, and nothing happens until that thread asks.
 *
 * <p>Bodies run one after another on real threads, so they may block. One that waits in {@link
 * #sleep} or {@link Task#await} is woken on exact virtual time. One that blocks on anything else is
 * left waiting after 50 ms; once you have released it, use {@link #runUntil}.
 */
public final class TestKit implements AutoCloseable {
  static final long PATIENCE_SECONDS = 10;

  private final SteppedUiThread ui = new SteppedUiThread();
  private final VirtualTimer timer = new VirtualTimer();
  private final Ledger ledger = new Ledger();
  private final SteppedPool pool = new SteppedPool(ledger);
  private final List<Scope> scopes = new ArrayList<>();
  private final Environment environment =
      Environment.defaults()
          .withUiThread(ui)
          .withPool(pool)
          .withTimer(timer)
          .withObserver(ledger)
          .withReporter(ledger::report);

  private TestKit() {}

  /** Returns a kit whose UI thread is the calling thread, which may be any. */
  public static TestKit create() {
    return new TestKit();
  }

  /** Returns the environment to give to the code under test. Any thread may call it. */
  public Environment environment() {
    return environment;
  }

  /** Returns the stepped UI thread. Any thread may call it. */
  public UiThread uiThread() {
    return ui;
  }

  /** Returns an active scope, which {@link #close} closes. Call it on the test's thread. */
  public Scope newScope() {
    ui.check();
    return track(Scope.create(environment));
  }

  /**
   * Does what a rotation does: closes {@code scope} and returns its active successor. Ask that for
   * its slots and topics as a new screen would. Call it on the test's thread.
   */
  public Scope rotate(Scope scope) {
    Scope successor = track(scope.handOver());
    successor.resume();
    return successor;
  }

  /** Runs everything that can run without time passing. Call it on the test's thread. */
  public void runUntilIdle() {
    begin();
    drain();
  }

  /**
   * Runs the background work, and leaves its deliveries waiting for the UI thread. Call it on the
   * test's thread.
   */
  public void runBackground() {
    begin();
    drainBackground();
  }

  /**
   * Runs the next post to the UI thread, which makes all the deliveries that are ready. Call it on
   * the test's thread.
   *
   * @return false if there was no post
   */
  public boolean stepUi() {
    ui.check();
    return ui.runOne();
  }

  /** Moves time on, running everything as it falls due. Call it on the test's thread. */
  public void advance(long time, TimeUnit unit) {
    if (time < 0) {
      throw new IllegalArgumentException("time must not be negative, but is " + time);
    }
    long end = timer.after(unit.toNanos(time));
    runUntilIdle();
    while (timer.runNextUpTo(end)) {
      drain();
    }
    timer.moveTo(end);
  }

  /**
   * Keeps running until {@code condition} holds, for work that involves threads of its own. Virtual
   * time stands still. Call it on the test's thread.
   *
   * @throws AssertionError after ten real seconds
   */
  public void runUntil(Callable<Boolean> condition) {
    runUntil(requireNonNull(condition, "condition"), false);
  }

  /**
   * Runs {@code task} to its end, moving time on as far as that takes, and returns its value or
   * throws its failure. Time stands still while a body waits for a socket. Call it on the test's
   * thread.
   */
  public <T extends @Nullable Object> T await(Task<T> task) throws Exception {
    List<T> value = new ArrayList<>();
    List<Throwable> failure = new ArrayList<>();
    try (Scope scope = Scope.create(environment)) {
      Job<T> job = scope.start(task).onSuccess(value::add).onFailure(failure::add);
      runUntil(() -> job.status() != Job.Status.RUNNING, true);
    }
    if (!value.isEmpty()) {
      return value.get(0);
    }
    if (failure.isEmpty()) {
      throw new CancellationException(task + " was cancelled");
    }
    if (failure.get(0) instanceof Error) {
      throw (Error) failure.get(0);
    }
    throw failure.get(0) instanceof Exception
        ? (Exception) failure.get(0)
        : new ExecutionException(failure.get(0));
  }

  /** Blocks for virtual time, as a slow fake would. Call it from a body or step. */
  public void sleep(long time, TimeUnit unit) throws InterruptedException {
    if (ui.isCurrent()) {
      throw new IllegalStateException("sleep() is for bodies. The test itself calls advance().");
    }
    FutureTask<Boolean> wake = new FutureTask<>(() -> true);
    Subscription entry = timer.schedule(wake, unit.toNanos(time));
    try {
      wake.get();
    } catch (ExecutionException impossible) {
      throw new AssertionError(impossible);
    } finally {
      entry.close();
    }
  }

  /** Returns the virtual time since this kit was created. Any thread may call it. */
  public long elapsed(TimeUnit unit) {
    return unit.convert(timer.nanoTime(), NANOSECONDS);
  }

  /**
   * Sets the time of day that daily schedules see, which starts at the epoch. No time passes. Any
   * thread may call it.
   */
  public void setWallClock(long epochMillis) {
    timer.setWallClock(epochMillis);
  }

  /**
   * Returns and forgets the failures that went to the reporter, so that {@link #close} accepts
   * them. Any thread may call it.
   */
  public List<Throwable> takeFailures() {
    return ledger.takeFailures();
  }

  /**
   * Runs what is ready, then stops everything. Call it on the test's thread.
   *
   * @throws AssertionError if a job, a body, a timer or a reported failure is left over
   */
  @Override
  public void close() {
    if (ui.hasQuit()) {
      return;
    }
    AssertionError leftovers;
    try {
      runUntilIdle();
      leftovers = ledger.leftovers(pool.blockedCount(), timer.pendingCount());
      for (Scope scope : scopes) {
        scope.close();
      }
    } finally {
      pool.shutDown();
      ui.quit();
    }
    if (leftovers != null) {
      throw leftovers;
    }
  }

  private Scope track(Scope scope) {
    scopes.add(scope);
    return scope;
  }

  private void begin() {
    ui.check();
    pool.recheckBlocked();
  }

  private void drainBackground() {
    while (pool.runOne() || timer.runNextUpTo(timer.nanoTime())) {}
  }

  private void drain() {
    do {
      drainBackground();
    } while (ui.runOne());
  }

  private void runUntil(Callable<Boolean> condition, boolean moveTime) {
    long start = System.nanoTime();
    for (runUntilIdle(); !holds(condition); drain()) {
      if (System.nanoTime() - start > SECONDS.toNanos(PATIENCE_SECONDS)) {
        throw new AssertionError("Still waiting after " + PATIENCE_SECONDS + " real seconds");
      }
      if (!moveTime || pool.hasBodyInSocket() || !timer.runNextUpTo(Long.MAX_VALUE)) {
        LockSupport.parkNanos(MILLISECONDS.toNanos(1));
      }
    }
  }

  private static boolean holds(Callable<Boolean> condition) {
    try {
      return condition.call();
    } catch (Exception failure) {
      throw new AssertionError("The condition threw", failure);
    }
  }
}
