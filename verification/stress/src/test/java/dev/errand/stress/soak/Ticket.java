package dev.errand.stress.soak;

import dev.errand.Job;
import dev.errand.Receiver;
import dev.errand.stress.soak.Ledger.Debt;
import dev.errand.stress.soak.Ledger.Event;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** One job's account. Its bodies, listeners, canceller and observer all write to it. */
final class Ticket {
  final Ledger ledger;
  final Shape shape;
  final AtomicInteger bodiesRunning = new AtomicInteger();
  private final Debt outcome;
  private final Debt end;

  /** Whether nobody is left to hear the outcome. */
  volatile BooleanSupplier orphaned = () -> false;

  volatile boolean hasFailureListener = true;
  volatile boolean mustFinish;
  volatile boolean errorReported;
  private volatile boolean cancelAsked;
  private volatile Job.Status heard;
  private volatile Job.Status ended;

  Ticket(Ledger ledger, Shape shape) {
    this.ledger = ledger;
    this.shape = shape;
    this.outcome = ledger.open("the outcome", this);
    this.end = ledger.open("the end", this);
  }

  Value newValue() {
    return new Value(this, ledger.open("a value", this));
  }

  /** Called before a cancel whose result is not known. */
  void expectCancel() {
    cancelAsked = true;
  }

  void cancel(BooleanSupplier cancel, BooleanSupplier isCancelled) {
    expectCancel();
    if (cancel.getAsBoolean()) {
      check(isCancelled.getAsBoolean(), "Not cancelled after cancel() returned true");
    }
  }

  void onSuccess(Value value) {
    check(value.ticket() == this, "Another job's value");
    value.receive();
    hear(Job.Status.SUCCEEDED);
  }

  void onFailure(Throwable failure) {
    if (failure instanceof Planted.Fatal error) {
      error.debt.settle();
    } else {
      check(Planted.isExpected(failure, ledger), "A failure that nobody planted, " + failure);
    }
    hear(Job.Status.FAILED);
  }

  void onCancelled() {
    // A quit cancels jobs too, and the UI thread's last turn may still get to tell one of them.
    check(cancelAsked || orphaned.getAsBoolean(), "Cancelled unasked");
    check(bodiesRunning.get() == 0, "Told of a cancel before the body left");
    hear(Job.Status.CANCELLED);
  }

  /** The listeners of a job with no scope. */
  Receiver<Value> receiver() {
    return new Receiver<>() {
      @Override
      public boolean onSuccess(Value value) {
        Ticket.this.onSuccess(value);
        return true;
      }

      @Override
      public void onFailure(Throwable failure) {
        Ticket.this.onFailure(failure);
      }

      @Override
      public void onCancelled() {
        Ticket.this.onCancelled();
      }
    };
  }

  boolean hasHeard() {
    return heard != null;
  }

  private void hear(Job.Status status) {
    heard = status;
    outcome.settle();
  }

  /** The observer's call, which every job gets after its listeners, or in their place. */
  void onEnd(Job.Status status) {
    ended = status;
    if (heard == null) {
      boolean failed = status == Job.Status.FAILED;
      check(orphaned.getAsBoolean() || (failed && !hasFailureListener), "Never delivered");
      if (failed && !errorReported) {
        ledger.unreportedFailures.incrementAndGet();
      }
      outcome.settle();
    } else {
      check(heard == status, "The listener and the observer disagree");
    }
    check(
        !mustFinish || cancelAsked || status != Job.Status.CANCELLED, "Did not outlive its scope");
    ledger.count(Event.valueOf(status.name()));
    end.settle();
  }

  void check(boolean holds, String fault) {
    ledger.check(holds, fault, this);
  }

  @Override
  public String toString() {
    return shape + "[heard " + heard + ", ended " + ended + ", cancel asked " + cancelAsked + "]";
  }

  /** A body's result, which must be received or discarded exactly once. */
  record Value(Ticket ticket, Debt debt) {
    void receive() {
      debt.settle();
    }

    void discard() {
      ticket.ledger.count(Event.DISCARDED_VALUE);
      debt.settle();
    }
  }
}
