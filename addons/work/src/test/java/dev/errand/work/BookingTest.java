package dev.errand.work;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BookingTest {
  private static final TimeZone UTC = TimeZone.getTimeZone("UTC");
  private static final long HOUR = HOURS.toMillis(1);
  private static final long NOON = at("2027-01-10T12:00:00Z");
  private static final Alarm HOURLY = Alarm.every("sync", 1, HOURS);

  /** Changes of half an hour and two hours, changes at midnight, and the extreme offsets. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Europe/Berlin",
        "America/New_York",
        "America/Santiago",
        "America/Havana",
        "Australia/Lord_Howe",
        "Antarctica/Troll",
        "Asia/Kathmandu",
        "Pacific/Kiritimati",
        "Pacific/Pago_Pago"
      })
  void dailyAlarmRunsOnceOnEveryDayOfAYearWhenJavaTimeSaysSo(String zoneName) {
    ZoneId id = ZoneId.of(zoneName);
    TimeZone zone = TimeZone.getTimeZone(id);
    LocalDate first = LocalDate.of(2027, 1, 1);
    for (int minutes = 0; minutes < 24 * 60; minutes += 15) {
      int hour = minutes / 60;
      int minute = minutes % 60;
      long now = first.atStartOfDay(id).toInstant().toEpochMilli() - 1;
      Booking booking = Booking.first(Alarm.dailyAt("pills", hour, minute), false, now, zone);
      for (LocalDate day = first; day.getYear() == 2027; day = day.plusDays(1)) {
        now = booking.dueInstant(zone);
        assertThat(now)
            .isEqualTo(ZonedDateTime.of(day.atTime(hour, minute), id).toInstant().toEpochMilli());
        booking = booking.after(now, zone);
      }
    }
  }

  @Test
  void alarmSetDuringTheRepeatedHourWaitsForTomorrow() {
    TimeZone berlin = TimeZone.getTimeZone("Europe/Berlin");
    long secondQuarterPastTwo = at("2027-10-31T01:15:00Z");
    Booking booking =
        Booking.first(Alarm.dailyAt("pills", 2, 30), false, secondQuarterPastTwo, berlin);
    assertThat(booking.dueInstant(berlin)).isEqualTo(at("2027-11-01T01:30:00Z"));
  }

  @Test
  void lateRunsCauseNoDrift() {
    Booking booking = Booking.first(HOURLY, false, NOON, UTC);
    assertThat(booking.due).isEqualTo(NOON + HOUR);
    assertThat(booking.after(NOON + HOUR + 9_000, UTC).due).isEqualTo(NOON + 2 * HOUR);
    assertThat(booking.after(NOON + 20 * HOUR + 1, UTC).due).isEqualTo(NOON + 21 * HOUR);
  }

  @Test
  void startFixesTheTimesWhetherItIsPastOrFuture() {
    assertThat(Booking.first(HOURLY.startingAt(5), false, NOON, UTC).due).isEqualTo(NOON + 5);
    Booking future = Booking.first(HOURLY.startingAt(NOON + 99 * HOUR), false, NOON, UTC);
    assertThat(future.correctedFor(NOON, UTC).due).isEqualTo(NOON + 99 * HOUR);
  }

  @Test
  void clockPutBackALittleDoesNotRepeatTheRunJustMade() {
    Booking afterTheNoonRun = new Booking(HOURLY, false, NOON + HOUR);
    assertThat(afterTheNoonRun.correctedFor(NOON - 2_000, UTC).due).isEqualTo(NOON + HOUR);
  }

  @Test
  void clockPutBackALotDoesNotSilenceTheAlarm() {
    Booking booking = new Booking(HOURLY, false, NOON + HOUR);
    long yearAgo = NOON - DAYS.toMillis(365);
    assertThat(booking.correctedFor(yearAgo - 1, UTC).due).isEqualTo(yearAgo);
    assertThat(booking.correctedFor(0, UTC).due).isEqualTo(HOUR);
  }

  @Test
  void flyingWestDoesNotRepeatADay() {
    TimeZone berlin = TimeZone.getTimeZone("Europe/Berlin");
    TimeZone newYork = TimeZone.getTimeZone("America/New_York");
    long eightInBerlin = at("2027-01-10T07:00:00Z");
    Booking booking = Booking.first(Alarm.dailyAt("pills", 8, 0), false, eightInBerlin, berlin);
    assertThat(booking.correctedFor(NOON, newYork).dueInstant(newYork))
        .isEqualTo(at("2027-01-11T13:00:00Z"));
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Alarm.every("a", 59, SECONDS))
        .withMessageContainingAll("59000 ms", "Scope.repeat()");
    assertThatIllegalArgumentException().isThrownBy(() -> Alarm.every("a", Long.MAX_VALUE, DAYS));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Alarm.dailyAt("a", 24, 0))
        .withMessageContaining("24 and 0");
    assertThatIllegalArgumentException().isThrownBy(() -> Alarm.dailyAt("a", 0, 60));
    assertThatIllegalArgumentException().isThrownBy(() -> HOURLY.startingAt(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> HOURLY.startingAt(Long.MAX_VALUE));
    assertThatIllegalStateException().isThrownBy(() -> Alarm.dailyAt("a", 8, 0).startingAt(NOON));
    for (String name : List.of("", "x".repeat(201), "a\0", "a\n", "\ud83d", "\uffff")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Alarm.dailyAt(name, 8, 0))
          .withMessageContaining("alarm's name");
    }
  }

  @Test
  void alarmsAreValues() {
    assertThat(Alarm.dailyAt("pills", 8, 5))
        .isEqualTo(Alarm.dailyAt("pills", 8, 5))
        .hasSameHashCodeAs(Alarm.dailyAt("pills", 8, 5))
        .isNotEqualTo(Alarm.dailyAt("pills", 8, 6))
        .isNotEqualTo(Alarm.every("pills", 1, DAYS).startingAt(8 * HOUR + 300_000))
        .hasToString("pills daily at 8:05");
  }

  private static long at(String instant) {
    return Instant.parse(instant).toEpochMilli();
  }
}
