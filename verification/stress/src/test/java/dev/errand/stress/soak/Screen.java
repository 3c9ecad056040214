package dev.errand.stress.soak;

import dev.errand.Environment;
import dev.errand.EventLoop;
import dev.errand.Job;
import dev.errand.Key;
import dev.errand.Scope;
import dev.errand.Slot;
import dev.errand.Task;
import dev.errand.stress.soak.Ledger.Event;
import dev.errand.stress.soak.Ticket.Value;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;

/** A scope with its listeners and a slot, through rotations and closes. UI thread only. */
final class Screen {
  private static final Key<Value> KEY = Key.named("soak");

  final Environment environment;
  private final EventLoop loop;
  private final Ledger ledger;
  private final SplittableRandom random;
  private volatile boolean quit;
  private Scope scope;
  private Slot<Value> slot;
  private Ticket inSlot;

  Screen(EventLoop loop, Environment environment, Ledger ledger, SplittableRandom random) {
    this.environment = environment.withUiThread(loop);
    this.loop = loop;
    this.ledger = ledger;
    this.random = random;
    show(Scope.create(this.environment));
  }

  private void show(Scope next) {
    scope = next;
    slot =
        next.slot(KEY)
            .onSuccess(value -> tell(next, inSlot, () -> inSlot.onSuccess(value)))
            .onFailure(failure -> tell(next, inSlot, () -> inSlot.onFailure(failure)))
            .onCancelled(() -> tell(next, inSlot, inSlot::onCancelled));
  }

  Job<Value> start(Ticket ticket, Recipes recipes) {
    Scope owner = scope;
    ticket.orphaned = () -> quit || owner.isClosed();
    ticket.hasFailureListener = random.nextInt(10) > 0;
    Task<Value> task = recipes.build(ticket, () -> checkDelivery(owner, ticket));
    if (random.nextInt(50) == 0) {
      ticket.mustFinish = ticket.shape != Shape.UI_STEP;
      task = task.outliveScope();
    }
    Job<Value> job = owner.start(task);
    job.onProgress(
            progress -> {
              checkDelivery(owner, ticket);
              ticket.check(!ticket.hasHeard(), "Progress after the outcome");
            })
        .onSuccess(value -> tell(owner, ticket, () -> ticket.onSuccess(value)))
        .onCancelled(() -> tell(owner, ticket, ticket::onCancelled));
    if (ticket.hasFailureListener) {
      job.onFailure(failure -> tell(owner, ticket, () -> ticket.onFailure(failure)));
    }
    return job;
  }

  /** Only a replacement, a close or a quit excuses this job's outcome. A rotation does not. */
  void startInSlot(Ticket ticket, Recipes recipes) {
    orphanSlot();
    inSlot = ticket;
    ticket.orphaned = () -> quit;
    slot.start(recipes.build(ticket, () -> checkDelivery(scope, ticket)));
    if (random.nextInt(10) == 0) {
      ticket.expectCancel();
      slot.cancel();
    }
  }

  private void orphanSlot() {
    if (inSlot != null) {
      inSlot.orphaned = () -> true;
    }
  }

  private void tell(Scope owner, Ticket ticket, Runnable listener) {
    checkDelivery(owner, ticket);
    listener.run();
    if (ThreadLocalRandom.current().nextInt(50) == 0) {
      throw new Planted.InListener(ticket);
    }
  }

  private void checkDelivery(Scope owner, Ticket ticket) {
    ticket.check(loop.isCurrent(), "Delivered off the UI thread");
    ticket.check(owner.isActive(), "Delivered to a paused or closed scope");
  }

  void pause() {
    scope.pause();
  }

  void resume() {
    scope.resume();
  }

  /** Leaves the successor paused. */
  void rotate() {
    ledger.count(Event.ROTATION);
    show(scope.handOver());
  }

  void close() {
    ledger.count(Event.CLOSE);
    orphanSlot();
    scope.close();
  }

  void reopen() {
    close();
    show(Scope.create(environment));
  }

  void runUntilIdle() {
    loop.runUntilIdle();
  }

  /** Any thread may call it. */
  void quit() {
    ledger.count(Event.QUIT_UI_THREAD);
    quit = true;
    loop.quit();
  }
}
