package dev.errand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Typed events from any thread to whichever scopes {@linkplain Scope#subscribe subscribe}. Events
 * are never coalesced, and every subscriber sees them in one order.
 *
 * <p>A paused subscriber keeps its latest 10,000 events. Passing that limit drops the oldest, and
 * tells the {@linkplain Environment#withReporter reporter} once per backlog.
 */
public final class Topic<E> {
  private final boolean sticky;
  private final Object lock = new Object();

  // Guarded by lock. The array is replaced and never changed.
  private Subscriber[] subscribers = {};
  private @Nullable E last;

  private Topic(boolean sticky) {
    this.sticky = sticky;
  }

  /** Returns a topic whose events reach only those already subscribed. Any thread may call it. */
  public static <E> Topic<E> create() {
    return new Topic<>(false);
  }

  /** Returns a topic that gives each newcomer its last event. Any thread may call it. */
  public static <E> Topic<E> sticky() {
    return new Topic<>(true);
  }

  /** Sends {@code event}. No listener is called inside this call. Any thread may call it. */
  public void post(E event) {
    requireNonNull(event, "event");
    Subscriber[] reached;
    synchronized (lock) {
      if (sticky) {
        last = event;
      }
      reached = subscribers;
      for (Subscriber subscriber : reached) {
        subscriber.enqueue(event, false);
      }
    }
    for (Subscriber subscriber : reached) {
      subscriber.wake();
    }
  }

  /** Forgets a sticky topic's last event. Any thread may call it. */
  public void clear() {
    synchronized (lock) {
      last = null;
    }
  }

  /** Adds a subscriber, or welcomes back one that was handed over. */
  void admit(Subscriber subscriber, boolean isNew) {
    synchronized (lock) {
      if (isNew) {
        subscribers = Arrays.copyOf(subscribers, subscribers.length + 1);
        subscribers[subscribers.length - 1] = subscriber;
      }
      // Events that are waiting end with the last one, so a replay would tell it twice.
      if (last == null || subscriber.hasWaitingEvents()) {
        return;
      }
      subscriber.enqueue(last, true);
    }
    subscriber.wake();
  }

  void remove(Subscriber subscriber) {
    synchronized (lock) {
      List<Subscriber> rest = new ArrayList<>(Arrays.asList(subscribers));
      rest.remove(subscriber);
      subscribers = rest.toArray(new Subscriber[0]);
    }
  }
}
