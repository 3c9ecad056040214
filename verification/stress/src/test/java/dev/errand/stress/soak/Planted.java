package dev.errand.stress.soak;

import dev.errand.stress.soak.Ledger.Debt;
import dev.errand.stress.soak.Ledger.Event;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;

/** What the soak throws on purpose. Any other throwable is a fault. */
final class Planted {
  private Planted() {}

  /** The reporter. */
  static void report(Throwable failure, Ledger ledger) {
    if (failure instanceof InListener thrown) {
      thrown.debt.settle();
    } else if (failure instanceof Fatal error) {
      error.ticket.errorReported = true;
      error.debt.settle();
    } else {
      ledger.check(isExpected(failure, ledger), "Reported", failure);
      ledger.count(Event.REPORTED_FAILURE);
      ledger.unreportedFailures.decrementAndGet();
    }
  }

  /** Counts a job's failure, and returns whether the soak could have caused it. */
  static boolean isExpected(Throwable failure, Ledger ledger) {
    if (failure instanceof TimeoutException) {
      ledger.count(Event.TIMED_OUT);
      return true;
    }
    if (failure instanceof RejectedExecutionException) {
      ledger.count(Event.REJECTED);
      return true;
    }
    return failure instanceof InBody;
  }

  static final class InBody extends Exception {
    InBody() {
      super("planted in a body", null, true, false);
    }
  }

  /** It must be reported exactly once. */
  static final class InListener extends RuntimeException {
    final Debt debt;

    InListener(Ticket ticket) {
      super("planted in a listener", null, true, false);
      debt = ticket.ledger.open("a listener's failure", ticket);
      ticket.ledger.count(Event.THROWING_LISTENER);
    }
  }

  /** It must be heard or reported exactly once, even if its job was cancelled. */
  static final class Fatal extends Error {
    final Ticket ticket;
    final Debt debt;

    Fatal(Ticket ticket) {
      super("planted in a body", null, true, false);
      this.ticket = ticket;
      debt = ticket.ledger.open("an Error", ticket);
      ticket.ledger.count(Event.ERROR);
    }
  }
}
