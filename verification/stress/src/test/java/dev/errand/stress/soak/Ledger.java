package dev.errand.stress.soak;

import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** The soak's books: what is still owed, what has gone wrong, and how often each thing happened. */
final class Ledger {
  /** What the soak means to provoke. It fails if one of them never happens. */
  enum Event {
    SUCCEEDED,
    FAILED,
    CANCELLED,
    TIMED_OUT,
    REJECTED,
    DISCARDED_VALUE,
    REPORTED_FAILURE,
    ERROR,
    THROWING_LISTENER,
    ROTATION,
    CLOSE,
    REFUSED_THREAD,
    QUIT_UI_THREAD,
    DROP_IN
  }

  private static final int FAULTS_SHOWN = 10;

  /** Sized once, so that its growth is not taken for a leak. */
  private final Set<Debt> owed = ConcurrentHashMap.newKeySet(16_384);

  private final Map<Event, LongAdder> counts = new TreeMap<>();
  private final Queue<String> faults = new ConcurrentLinkedQueue<>();

  /** Failed jobs that no listener heard, less the failures that the reporter got. */
  final AtomicLong unreportedFailures = new AtomicLong();

  Ledger() {
    for (Event event : Event.values()) {
      counts.put(event, new LongAdder());
    }
  }

  Debt open(String what, Object owner) {
    Debt debt = new Debt(what, owner);
    owed.add(debt);
    return debt;
  }

  int owed() {
    return owed.size();
  }

  void count(Event event) {
    counts.get(event).increment();
  }

  Map<Event, LongAdder> counts() {
    return counts;
  }

  /** Notes a fault instead of throwing, since the library catches what its callbacks throw. */
  void check(boolean holds, String fault, Object subject) {
    if (!holds && faults.size() < FAULTS_SHOWN) {
      faults.add(fault + ": " + subject);
    }
  }

  void throwIfFaulty() {
    if (!faults.isEmpty()) {
      throw new AssertionError(String.join("\n", faults));
    }
  }

  AssertionError lost() {
    return new AssertionError("Lost: " + owed.stream().limit(FAULTS_SHOWN).toList());
  }

  /** Something that must happen exactly once. */
  final class Debt {
    private final String what;
    private final Object owner;

    private Debt(String what, Object owner) {
      this.what = what;
      this.owner = owner;
    }

    void settle() {
      check(owed.remove(this), "Twice", this);
    }

    @Override
    public String toString() {
      return what + " of " + owner;
    }
  }
}
