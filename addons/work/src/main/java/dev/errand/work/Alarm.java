package dev.errand.work;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MINUTES;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A name and the times at which it repeats, to give to {@link Alarms}. It is immutable, and any
 * thread may call its methods.
 */
public final class Alarm {
  static final long NO_START = -1;

  private static final int LONGEST_NAME = 200;
  private static final long LONGEST_PERIOD = DAYS.toMillis(3650);
  private static final long YEAR_10000 = 253_402_300_800_000L;

  final String name;

  /** Whether its times are readings of the local clock, as opposed to instants. */
  final boolean local;

  final long period;

  /** The first of its times, or NO_START for one period after it is set. */
  final long start;

  Alarm(String name, boolean local, long period, long start) {
    if (period < MINUTES.toMillis(1) || period > LONGEST_PERIOD) {
      throw new IllegalArgumentException(
          "An alarm's period must be from 1 minute to 3650 days, but was "
              + period
              + " ms. For a shorter one while the app runs, use Scope.repeat().");
    }
    this.name = checkName(name);
    this.local = local;
    this.period = period;
    this.start = start;
  }

  /**
   * Repeats at a fixed rate, the first time one period after it is set.
   *
   * @param name 1 to 200 characters, with no control characters
   * @param period from 1 minute to 3650 days. In Doze, Android may space runs further apart.
   */
  public static Alarm every(String name, long period, TimeUnit unit) {
    return new Alarm(name, false, unit.toMillis(period), NO_START);
  }

  /**
   * Repeats once a day at this time in whichever zone the device is in. A time that the clocks pass
   * twice runs the first time; one that they skip runs as much later as they skipped.
   *
   * @param name 1 to 200 characters, with no control characters
   * @param hour 0 to 23
   * @param minute 0 to 59
   */
  public static Alarm dailyAt(String name, int hour, int minute) {
    if (hour < 0 || hour > 23 || minute < 0 || minute > 59) {
      throw new IllegalArgumentException(
          "Expected hour 0 to 23 and minute 0 to 59, but got " + hour + " and " + minute);
    }
    return new Alarm(name, true, DAYS.toMillis(1), MINUTES.toMillis(hour * 60L + minute));
  }

  /**
   * Returns an {@link #every} alarm whose times are {@code epochMillis} and each period after it.
   * Those already past when it is set are left out.
   */
  public Alarm startingAt(long epochMillis) {
    if (local) {
      throw new IllegalStateException("startingAt() is for Alarm.every(), not Alarm.dailyAt()");
    }
    if (epochMillis < 0 || epochMillis >= YEAR_10000) {
      throw new IllegalArgumentException(
          "Expected milliseconds since 1970, before the year 10000, but got " + epochMillis);
    }
    return new Alarm(name, false, period, epochMillis);
  }

  /** Returns the name that {@link AlarmReceiver#createTask} is given. */
  public String name() {
    return name;
  }

  /** The name becomes a key in an XML file, and one bad character there would lose every alarm. */
  private static String checkName(String name) {
    Objects.requireNonNull(name, "name == null");
    if (name.isEmpty() || name.length() > LONGEST_NAME) {
      throw new IllegalArgumentException(
          "An alarm's name must have 1 to 200 characters, but had " + name.length());
    }
    for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
      int codePoint = name.codePointAt(i);
      if (Character.isISOControl(codePoint)
          || Character.getType(codePoint) == Character.SURROGATE
          || codePoint == 0xfffe
          || codePoint == 0xffff) {
        throw new IllegalArgumentException(
            "An alarm's name has a control or invalid character at index " + i);
      }
    }
    return name;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Alarm)) {
      return false;
    }
    Alarm that = (Alarm) other;
    return name.equals(that.name)
        && local == that.local
        && period == that.period
        && start == that.start;
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, local, period, start);
  }

  @Override
  public String toString() {
    if (local) {
      long minutes = start / 60_000;
      return name + " daily at " + minutes / 60 + (minutes % 60 < 10 ? ":0" : ":") + minutes % 60;
    }
    return name + " every " + period + " ms" + (start == NO_START ? "" : " from " + start);
  }
}
