package dev.errand.stress.soak;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.errand.Callback;
import dev.errand.Environment;
import dev.errand.EventLoop;
import dev.errand.Job;
import dev.errand.Lanes;
import dev.errand.compat.AsyncTasks;
import dev.errand.stress.soak.Ticket.Value;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;

/** Starts tasks and upsets them, a round at a time. Its thread is the UI thread. */
final class Driver {
  /** Enough to keep every queue busy. A job owes two things, and one more for each value. */
  private static final int MOST_OWED = 1_000;

  private static final Shape[] SHAPES = Shape.values();

  private final Ledger ledger;
  private final SplittableRandom random;
  private final Executor bystander;
  private final Recipes recipes;
  private final Environment environment;
  private final EventLoop mainLoop = EventLoop.create();

  /** Never closed, so that whatever a finished job leaves in a scope adds up. */
  private final Screen application;

  private Screen screen;
  private Ticket starting;
  private int rounds;

  /** The {@code bystander} is a thread that cancels, answers callbacks and quits UI threads. */
  Driver(Ledger ledger, long seed, Executor bystander) {
    this.ledger = ledger;
    this.random = new SplittableRandom(seed);
    this.bystander = bystander;
    this.recipes = new Recipes(random, bystander);
    this.environment =
        Environment.defaults()
            .withReporter(failure -> Planted.report(failure, ledger))
            .withObserver(this::observe);
    this.application = new Screen(mainLoop, environment, ledger, random);
    AsyncTasks.setUiThread(mainLoop);
  }

  private Callback<Job.Status> observe(String name) {
    if (name.equals("unnamed")) {
      Ledger.Debt end = ledger.open("the end", "an awaited task");
      return status -> end.settle();
    }
    return starting::onEnd;
  }

  /** Returns once everything that these tasks owe is settled. */
  void runRound(int tasks) {
    // The periods share no factor, so every pool meets a UI thread that quits.
    boolean quits = rounds % 3 == 2;
    screen = new Screen(quits ? EventLoop.create() : mainLoop, choosePool(), ledger, random);
    rounds++;
    int quitAt = quits ? random.nextInt(tasks / 2, tasks) : -1;
    for (int i = 0; i < tasks; i++) {
      if (i == quitAt) {
        bystander.execute(screen::quit);
      }
      startOne();
      upset();
      if (ledger.owed() > MOST_OWED) {
        runUntilOwed(MOST_OWED / 2);
      }
    }
    runUntilOwed(0);
    if (!quits) {
      screen.close();
    }
    long unreported = ledger.unreportedFailures.get();
    ledger.check(unreported == 0, "Unheard failures that were not reported once", unreported);
    ledger.throwIfFaulty();
  }

  void close() {
    application.close();
  }

  private Environment choosePool() {
    return switch (rounds % 10) {
      case 3, 8 -> environment.withPool(Lanes.pool(new FailingThreads(ledger, 3)));
      case 5 -> environment.withPool(Lanes.pool(new FailingThreads(ledger, 0)));
      default -> environment;
    };
  }

  private void startOne() {
    int way = random.nextInt(100);
    if (way < 3) {
      DropIn task = new DropIn(ledger);
      task.executeOnExecutor(Lanes.cpu());
      perhapsCancel(() -> task.cancel(true));
      return;
    }
    boolean scoped = way >= 13;
    Shape shape = SHAPES[random.nextInt(SHAPES.length)];
    Ticket ticket = new Ticket(ledger, shape == Shape.UI_STEP && !scoped ? Shape.PLAIN : shape);
    starting = ticket;
    if (!scoped) {
      Future<Value> future =
          recipes.build(ticket, () -> {}).submit(screen.environment, ticket.receiver());
      perhapsCancel(() -> ticket.cancel(() -> future.cancel(true), future::isCancelled));
    } else if (way < 14) {
      screen.startInSlot(ticket, recipes);
    } else {
      Job<Value> job = (way < 30 ? application : screen).start(ticket, recipes);
      perhapsCancel(() -> ticket.cancel(job::cancel, () -> job.status() == Job.Status.CANCELLED));
    }
  }

  /** Cancels one job in five: now, in a later turn of the UI thread, or from another thread. */
  private void perhapsCancel(Runnable cancel) {
    switch (random.nextInt(20)) {
      case 0 -> cancel.run();
      case 1 -> mainLoop.execute(cancel);
      case 2, 3 -> bystander.execute(cancel);
      default -> {}
    }
  }

  private void upset() {
    int roll = random.nextInt(2_000);
    if (roll < 1) {
      screen.reopen();
    } else if (roll < 4) {
      screen.rotate();
    } else if (roll < 10) {
      screen.pause();
    } else if (roll < 40) {
      screen.resume();
    } else if (roll < 200) {
      runUi();
    }
  }

  private void runUi() {
    screen.runUntilIdle();
    mainLoop.runUntilIdle();
  }

  private void runUntilOwed(int most) {
    screen.resume();
    long start = System.nanoTime();
    for (runUi(); ledger.owed() > most; runUi()) {
      ledger.throwIfFaulty();
      if (System.nanoTime() - start > SECONDS.toNanos(30)) {
        throw ledger.lost();
      }
      LockSupport.parkNanos(50_000);
    }
  }
}
