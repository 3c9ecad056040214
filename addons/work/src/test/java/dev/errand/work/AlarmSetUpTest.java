package dev.errand.work;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.robolectric.Shadows.shadowOf;

import android.Manifest.permission;
import android.content.Context;
import android.content.Intent;
import android.provider.Settings;
import dev.errand.Task;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.annotation.Config;

/** What happens when the manifest or the user withholds something. */
@RunWith(RobolectricTestRunner.class)
public class AlarmSetUpTest {
  private static final Alarm HOURLY = Alarm.every("sync", 1, HOURS);

  @Rule public final AlarmRig rig = new AlarmRig();

  public static class Undeclared extends AlarmReceiver {
    @Override
    protected Task<?> createTask(Context context, String name) {
      return Task.value(name);
    }
  }

  public static class BootOnly extends Undeclared {}

  @Test
  public void undeclaredReceiverIsToldWithTheLinesToPaste() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Alarms.of(rig.app, Undeclared.class).set(HOURLY))
        .withMessageContainingAll(
            "<receiver android:name=\"dev.errand.work.AlarmSetUpTest$Undeclared\"",
            "<action android:name=\"android.intent.action.BOOT_COMPLETED\" />")
        .withMessageNotContaining("uses-permission");
    assertThat(rig.scheduled()).isEmpty();
  }

  @Test
  public void onlyMissingActionsAreListed() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Alarms.of(rig.app, BootOnly.class).setOrInexact(HOURLY))
        .withMessageContainingAll("TIME_SET", "TIMEZONE_CHANGED", "REPLACED", "STATE_CHANGED")
        .withMessageNotContaining("BOOT_COMPLETED");
  }

  @Test
  public void missingPermissionsAreListed() {
    declareOnly(permission.SCHEDULE_EXACT_ALARM);
    assertThatIllegalStateException()
        .isThrownBy(() -> rig.alarms.set(HOURLY))
        .withMessage(
            """
            Alarms need these in AndroidManifest.xml:
            <uses-permission android:name="android.permission.WAKE_LOCK" />
            <uses-permission android:name="android.permission.RECEIVE_BOOT_COMPLETED" />\
            """);
  }

  @Test
  @Config(sdk = 35)
  public void exactPermissionMustBeDeclaredOnlyIfItIsNeeded() throws Exception {
    declareOnly(permission.WAKE_LOCK, permission.RECEIVE_BOOT_COMPLETED);
    rig.alarms.set(HOURLY); // As with USE_EXACT_ALARM, or an exemption from battery limits.
    rig.revokeExactAlarms();
    assertThatIllegalStateException()
        .isThrownBy(() -> rig.alarms.set(HOURLY))
        .withMessageContaining("SCHEDULE_EXACT_ALARM");
    assertThat(rig.alarms.setOrInexact(HOURLY)).isFalse();
  }

  @Test
  @Config(sdk = 35)
  public void denialIsToldWithTheWayToSettingsAndChangesNothing() {
    rig.revokeExactAlarms();
    assertThat(rig.alarms.canBeExact()).isFalse();
    Intent settings =
        catchThrowableOfType(ExactAlarmDeniedException.class, () -> rig.alarms.set(HOURLY))
            .settingsIntent();
    assertThat(settings.getAction()).isEqualTo(Settings.ACTION_REQUEST_SCHEDULE_EXACT_ALARM);
    assertThat(settings.getDataString()).isEqualTo("package:dev.errand.testapp");
    rig.grantExactAlarms();
    assertThat(rig.scheduled()).isEmpty();
  }

  @Test
  @Config(sdk = 35)
  public void fallbackIsInexactUntilThePermissionIsGranted() {
    rig.revokeExactAlarms();
    assertThat(rig.alarms.setOrInexact(HOURLY)).isFalse();
    rig.passTimeTo("2027-01-10T13:00:00Z");
    assertThat(rig.describeScheduled()).containsExactly("inexact 2027-01-10T14:00:00Z");
    assertThat(rig.scheduled().get(0).isAllowWhileIdle()).isTrue();

    rig.grantExactAlarms();
    assertThat(rig.describeScheduled()).first().isEqualTo("exact 2027-01-10T14:00:00Z");
    rig.passTimeTo("2027-01-10T14:30:00Z");
    assertThat(rig.runs).containsExactly("sync 2027-01-10T13:00:00Z", "sync 2027-01-10T14:00:00Z");
    assertThat(rig.failures).isEmpty();
  }

  @Test
  @Config(sdk = 35)
  public void fallbackSurvivesARevocationThatSendsNoBroadcast() {
    assertThat(rig.alarms.setOrInexact(HOURLY)).isTrue();
    rig.revokeExactAlarms();
    rig.passTimeTo("2027-01-10T14:00:00Z");
    assertThat(rig.runs).containsExactly("sync 2027-01-10T13:01:00Z", "sync 2027-01-10T14:00:00Z");
  }

  @Test
  @Config(sdk = 35)
  public void exactOnlyAlarmWaitsOutARevocationAndSaysSo() throws Exception {
    rig.alarms.setOrInexact(HOURLY);
    rig.alarms.set(HOURLY);
    rig.revokeExactAlarms();
    assertThatThrownBy(rig.alarms::restore).isInstanceOf(ExactAlarmDeniedException.class);
    rig.broadcast(Intent.ACTION_BOOT_COMPLETED);
    assertThat(rig.failures).singleElement().isInstanceOf(ExactAlarmDeniedException.class);
    assertThat(rig.scheduled()).isEmpty();

    rig.grantExactAlarms();
    assertThat(rig.describeScheduled()).containsExactly("exact 2027-01-10T13:00:00Z");
  }

  @Test
  @Config(sdk = 35)
  public void runIsMadeOnceEvenIfTheNextCannotBeBooked() throws Exception {
    rig.alarms.set(HOURLY);
    rig.setClock("2027-01-10T13:00:00Z");
    shadowOf(rig.manager).fireAlarm(rig.scheduled().get(0));
    rig.revokeExactAlarms();
    rig.settle();
    assertThat(rig.failures).singleElement().isInstanceOf(ExactAlarmDeniedException.class);
    rig.grantExactAlarms();
    rig.passTimeTo("2027-01-10T13:30:00Z");
    assertThat(rig.runs).hasSize(1);
  }

  private void declareOnly(String... permissions) {
    shadowOf(rig.app.getPackageManager())
            .getInternalMutablePackageInfo(rig.app.getPackageName())
            .requestedPermissions =
        permissions;
  }
}
