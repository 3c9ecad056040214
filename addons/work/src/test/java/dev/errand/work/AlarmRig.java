package dev.errand.work;

import static org.robolectric.Shadows.shadowOf;

import android.app.AlarmManager;
import android.app.Application;
import android.content.Context;
import android.content.Intent;
import android.content.SharedPreferences;
import android.os.Looper;
import android.os.SystemClock;
import dev.errand.Environment;
import dev.errand.Task;
import dev.errand.testkit.TestKit;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import org.junit.rules.ExternalResource;
import org.robolectric.RuntimeEnvironment;
import org.robolectric.shadows.ShadowAlarmManager;
import org.robolectric.shadows.ShadowAlarmManager.ScheduledAlarm;

/** A device in Berlin at noon UTC on 10 January 2027, whose time the test moves. */
final class AlarmRig extends ExternalResource {
  static final String RECORDS = "dev.errand.work.alarms.dev.errand.work.AlarmRig$Reminders";

  private static AlarmRig current;

  final Application app = RuntimeEnvironment.getApplication();
  final AlarmManager manager = app.getSystemService(AlarmManager.class);
  final Alarms alarms = Alarms.of(app, Reminders.class);
  final TestKit kit = TestKit.create();
  final List<String> runs = new ArrayList<>();
  final List<Throwable> failures = new ArrayList<>();
  Callable<Task<?>> task = () -> Task.value("done");
  private final Queue<Runnable> pool = new ArrayDeque<>();
  private final TimeZone originalZone = TimeZone.getDefault();

  public static final class Reminders extends AlarmReceiver {
    @Override
    protected Task<?> createTask(Context context, String name) throws Exception {
      current.runs.add(name + " " + Instant.ofEpochMilli(System.currentTimeMillis()));
      return current.task.call();
    }

    @Override
    protected void onFailure(Context context, String name, Throwable failure) {
      current.failures.add(failure);
    }

    @Override
    protected Environment environment() {
      return current.kit.environment().withPool(current.pool::add);
    }
  }

  @Override
  protected void before() {
    current = this;
    TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
    setClock("2027-01-10T12:00:00Z");
    ShadowAlarmManager.setCanScheduleExactAlarms(true);
  }

  @Override
  protected void after() {
    TimeZone.setDefault(originalZone);
    kit.close();
  }

  void setClock(String instant) {
    SystemClock.setCurrentTimeMillis(Instant.parse(instant).toEpochMilli());
  }

  /** Moves to {@code instant}, firing each alarm on the way at its time. */
  void passTimeTo(String instant) {
    long end = Instant.parse(instant).toEpochMilli();
    while (!scheduled().isEmpty() && scheduled().get(0).getTriggerAtMs() <= end) {
      ScheduledAlarm next = scheduled().get(0);
      SystemClock.setCurrentTimeMillis(Math.max(next.getTriggerAtMs(), System.currentTimeMillis()));
      shadowOf(manager).fireAlarm(next);
      settle();
    }
    setClock(instant);
  }

  void broadcast(String action) {
    app.sendBroadcast(new Intent(action));
    settle();
  }

  void settle() {
    shadowOf(Looper.getMainLooper()).idle();
    while (!pool.isEmpty()) {
      pool.remove().run();
    }
  }

  /** What a reboot or a force stop does. */
  void loseAlarms() {
    scheduled().forEach(this::drop);
  }

  void revokeExactAlarms() {
    ShadowAlarmManager.setCanScheduleExactAlarms(false);
    scheduled().stream().filter(AlarmRig::isExact).forEach(this::drop);
  }

  void grantExactAlarms() {
    ShadowAlarmManager.setCanScheduleExactAlarms(true);
    broadcast(AlarmManager.ACTION_SCHEDULE_EXACT_ALARM_PERMISSION_STATE_CHANGED);
  }

  @SuppressWarnings("deprecation") // The field has no getter.
  private void drop(ScheduledAlarm alarm) {
    manager.cancel(alarm.operation);
  }

  List<ScheduledAlarm> scheduled() {
    return shadowOf(manager).getScheduledAlarms().stream()
        .sorted(Comparator.comparingLong(ScheduledAlarm::getTriggerAtMs))
        .toList();
  }

  List<String> describeScheduled() {
    return scheduled().stream()
        .map(
            alarm ->
                (isExact(alarm) ? "exact " : "inexact ")
                    + Instant.ofEpochMilli(alarm.getTriggerAtMs()))
        .toList();
  }

  private static boolean isExact(ScheduledAlarm alarm) {
    return alarm.getWindowLengthMs() == ShadowAlarmManager.WINDOW_EXACT;
  }

  SharedPreferences records() {
    return app.getSharedPreferences(RECORDS, Context.MODE_PRIVATE);
  }
}
