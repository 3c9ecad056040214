package dev.errand.work;

import static java.util.concurrent.TimeUnit.DAYS;

import java.util.TimeZone;

/**
 * An alarm that has been set, and when it is next due. Immutable.
 *
 * <p>An alarm's times are evenly spaced on its own time line. For a daily alarm that is the local
 * clock's reading, counted in milliseconds as if it were UTC, on which every day is as long as the
 * next. So a booking needs no change when the zone or its offset does.
 */
final class Booking {
  private static final long DAY = DAYS.toMillis(1);

  final Alarm alarm;
  final boolean mayBeInexact;

  /** On the alarm's own time line. */
  final long due;

  Booking(Alarm alarm, boolean mayBeInexact, long due) {
    this.alarm = alarm;
    this.mayBeInexact = mayBeInexact;
    this.due = due;
  }

  static Booking first(Alarm alarm, boolean mayBeInexact, long now, TimeZone zone) {
    long anchor = alarm.start == Alarm.NO_START ? now : alarm.start;
    return new Booking(alarm, mayBeInexact, anchor).after(now, zone);
  }

  /** Moves to the first of the alarm's times after {@code now}, however many that skips. */
  Booking after(long now, TimeZone zone) {
    // Begins early enough for any zone's offset, then steps.
    long from = alarm.local ? now - DAY : now;
    long next = from - ((from - due) % alarm.period + alarm.period) % alarm.period;
    if (!alarm.local && alarm.start != Alarm.NO_START) {
      next = Math.max(next, alarm.start);
    }
    while (instant(next, zone) <= now) {
      next += alarm.period;
    }
    return new Booking(alarm, mayBeInexact, next);
  }

  /**
   * Allows for a clock that was put back. A small correction must not repeat the run just made, but
   * a large one must not silence the alarm until the clock catches up.
   */
  Booking correctedFor(long now, TimeZone zone) {
    Booking next = after(now, zone);
    return due > next.due + alarm.period ? next : this;
  }

  /** Returns when it is due, in milliseconds since the epoch. */
  long dueInstant(TimeZone zone) {
    return instant(due, zone);
  }

  private long instant(long time, TimeZone zone) {
    if (!alarm.local) {
      return time;
    }
    // Near a change of offset, the earlier offset wins unless only the later one fits.
    int earlier = zone.getOffset(time - DAY);
    int later = zone.getOffset(time + DAY);
    boolean earlierFits = zone.getOffset(time - earlier) == earlier;
    boolean laterFits = zone.getOffset(time - later) == later;
    return time - (laterFits && !earlierFits ? later : earlier);
  }
}
