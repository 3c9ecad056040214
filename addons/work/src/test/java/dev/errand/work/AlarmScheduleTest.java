package dev.errand.work;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.robolectric.Shadows.shadowOf;

import android.app.AlarmManager;
import android.app.PendingIntent;
import android.content.Intent;
import android.os.Build;
import java.util.List;
import java.util.TimeZone;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.annotation.Config;
import org.robolectric.shadows.ShadowAlarmManager.ScheduledAlarm;
import org.robolectric.util.ReflectionHelpers;

@RunWith(RobolectricTestRunner.class)
@SuppressWarnings("deprecation") // ScheduledAlarm.operation has no getter.
public class AlarmScheduleTest {
  private static final Alarm HOURLY = Alarm.every("sync", 1, HOURS);

  @Rule public final AlarmRig rig = new AlarmRig();

  @Test
  public void alarmIsExactAndWakesTheDeviceFromDoze() throws Exception {
    rig.alarms.set(HOURLY);
    assertThat(rig.describeScheduled()).containsExactly("exact 2027-01-10T13:00:00Z");
    assertThat(rig.alarms.nextRun("sync")).isEqualTo("2027-01-10T13:00:00Z");
    ScheduledAlarm alarm = rig.scheduled().get(0);
    assertThat(alarm.getType()).isEqualTo(AlarmManager.RTC_WAKEUP);
    assertThat(alarm.isAllowWhileIdle()).isTrue();
    assertThat(shadowOf(alarm.operation).getFlags()).isEqualTo(PendingIntent.FLAG_IMMUTABLE);
  }

  /** Robolectric has no framework this old, so only the level that it reports is changed. */
  @Test
  @Config(sdk = 24)
  public void api21GetsThePlainExactCall() throws Exception {
    ReflectionHelpers.setStaticField(Build.VERSION.class, "SDK_INT", 21);
    try {
      rig.alarms.set(HOURLY);
    } finally {
      ReflectionHelpers.setStaticField(Build.VERSION.class, "SDK_INT", 24);
    }
    assertThat(rig.describeScheduled()).containsExactly("exact 2027-01-10T13:00:00Z");
    assertThat(rig.scheduled().get(0).isAllowWhileIdle()).isFalse();
    assertThat(shadowOf(rig.scheduled().get(0).operation).getFlags()).isZero();
  }

  @Test
  public void alarmsRepeatSideBySide() throws Exception {
    rig.alarms.set(HOURLY);
    rig.alarms.set(Alarm.dailyAt("pills", 14, 30));
    rig.passTimeTo("2027-01-10T14:00:00Z");
    assertThat(rig.runs)
        .containsExactly(
            "sync 2027-01-10T13:00:00Z", "pills 2027-01-10T13:30:00Z", "sync 2027-01-10T14:00:00Z");
    assertThat(rig.describeScheduled())
        .containsExactly("exact 2027-01-10T15:00:00Z", "exact 2027-01-11T13:30:00Z");
  }

  @Test
  public void namesStayText() throws Exception {
    List<String> names = List.of("Aa", "BB", "a#b", "a%23b", "//x/?y=1", " <&\"> ", "薬 💊");
    for (String name : names) {
      rig.alarms.set(Alarm.every(name, 1, HOURS));
    }
    rig.passTimeTo("2027-01-10T13:00:00Z");
    assertThat(rig.runs)
        .containsExactlyInAnyOrderElementsOf(
            names.stream().map(name -> name + " 2027-01-10T13:00:00Z").toList());
  }

  @Test
  public void settingAnEqualAlarmKeepsItsTimeAndAnotherReplacesIt() throws Exception {
    rig.alarms.set(HOURLY);
    rig.passTimeTo("2027-01-10T12:40:00Z");
    rig.alarms.set(HOURLY);
    assertThat(rig.describeScheduled()).containsExactly("exact 2027-01-10T13:00:00Z");
    rig.alarms.set(Alarm.every("sync", 2, HOURS));
    assertThat(rig.describeScheduled()).containsExactly("exact 2027-01-10T14:40:00Z");
  }

  @Test
  public void settingAtStartUpWhileTheAlarmIsBeingDeliveredRunsItOnce() throws Exception {
    rig.alarms.set(HOURLY);
    rig.setClock("2027-01-10T13:00:01Z");
    shadowOf(rig.manager).fireAlarm(rig.scheduled().get(0));
    rig.alarms.set(HOURLY); // Application.onCreate() comes before the receiver.
    rig.passTimeTo("2027-01-10T13:59:00Z");
    assertThat(rig.runs).containsExactly("sync 2027-01-10T13:00:01Z");
    assertThat(rig.describeScheduled()).containsExactly("exact 2027-01-10T14:00:00Z");
  }

  @Test
  public void cancelStopsEvenABroadcastOnItsWayAndSurvivesAReboot() throws Exception {
    rig.alarms.setOrInexact(HOURLY);
    rig.setClock("2027-01-10T13:00:00Z");
    shadowOf(rig.manager).fireAlarm(rig.scheduled().get(0));
    assertThat(rig.alarms.cancel("sync")).isTrue();
    assertThat(rig.alarms.cancel("sync")).isFalse();
    rig.broadcast(Intent.ACTION_BOOT_COMPLETED);
    assertThat(rig.runs).isEmpty();
    assertThat(rig.scheduled()).isEmpty();
    assertThat(rig.alarms.nextRun("sync")).isNull();
  }

  @Test
  public void rebootOrUpdateBringsAlarmsBack() throws Exception {
    rig.alarms.set(HOURLY);
    for (String action : List.of(Intent.ACTION_BOOT_COMPLETED, Intent.ACTION_MY_PACKAGE_REPLACED)) {
      rig.loseAlarms();
      rig.broadcast(action);
      assertThat(rig.describeScheduled()).containsExactly("exact 2027-01-10T13:00:00Z");
    }
  }

  @Test
  public void twentyMissedTimesCauseOneRun() throws Exception {
    rig.alarms.set(HOURLY);
    rig.loseAlarms();
    rig.setClock("2027-01-11T08:20:00Z");
    rig.alarms.restore();
    rig.passTimeTo("2027-01-11T09:00:00Z");
    assertThat(rig.runs).containsExactly("sync 2027-01-11T08:20:00Z", "sync 2027-01-11T09:00:00Z");
  }

  @Test
  public void changeOfZoneMovesOnlyDailyAlarms() throws Exception {
    rig.alarms.set(HOURLY);
    rig.alarms.set(Alarm.dailyAt("pills", 20, 0));
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    rig.broadcast(Intent.ACTION_TIMEZONE_CHANGED);
    assertThat(rig.describeScheduled())
        .containsExactly("exact 2027-01-10T13:00:00Z", "exact 2027-01-11T01:00:00Z");
  }

  /** Robolectric's clock cannot go back, so this begins with a record made in 2033. */
  @Test
  public void clockPutBackByYearsBringsTheAlarmWithIt() {
    rig.records().edit().putString("sync", "1 utc 3600000 -1 1999998600000 exact").commit();
    rig.broadcast(Intent.ACTION_TIME_CHANGED);
    rig.passTimeTo("2027-01-10T13:00:00Z");
    assertThat(rig.runs).containsExactly("sync 2027-01-10T12:10:00Z");
  }

  @Test
  public void alarmThatGoesOffASecondEarlyRunsThenAndOnlyThen() throws Exception {
    rig.alarms.set(HOURLY);
    fireAt("2027-01-10T12:59:58.999Z");
    assertThat(rig.runs).isEmpty();
    fireAt("2027-01-10T12:59:59Z");
    assertThat(rig.runs).containsExactly("sync 2027-01-10T12:59:59Z");
    assertThat(rig.describeScheduled()).containsExactly("exact 2027-01-10T14:00:00Z");
  }

  private void fireAt(String instant) {
    rig.setClock(instant);
    shadowOf(rig.manager).fireAlarm(rig.scheduled().get(0));
    rig.settle();
  }
}
