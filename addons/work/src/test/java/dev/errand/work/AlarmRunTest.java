package dev.errand.work;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.robolectric.Shadows.shadowOf;

import android.content.BroadcastReceiver;
import android.content.Intent;
import android.os.Looper;
import dev.errand.Completer;
import dev.errand.Task;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.shadows.ShadowPowerManager;

@RunWith(RobolectricTestRunner.class)
public class AlarmRunTest {
  @Rule public final AlarmRig rig = new AlarmRig();
  private final List<Completer<String>> open = new ArrayList<>();

  @Before
  public void setAnAlarmWhoseTaskWaits() throws Exception {
    rig.task = () -> Task.<String>fromCallback(open::add);
    rig.alarms.set(Alarm.every("sync", 1, MINUTES));
  }

  @Test
  public void nextRunIsBookedBeforeTheTaskEnds() {
    rig.passTimeTo("2027-01-10T12:01:00Z");
    assertThat(rig.describeScheduled()).containsExactly("exact 2027-01-10T12:02:00Z");
    finishTask();
  }

  @Test
  public void wakeLockAndBroadcastLastAsLongAsTheTaskHoweverItEnds() {
    List<Runnable> endings =
        List.of(
            () -> open.remove(0).succeed("done"),
            () -> open.remove(0).fail(new IOException("offline")),
            () -> open.remove(0).cancel());
    int minute = 1;
    for (Runnable ending : endings) {
      rig.passTimeTo("2027-01-10T12:0" + minute++ + ":00Z");
      assertThat(isAwake()).isTrue();
      assertThat(broadcast().isDone()).isFalse();
      ending.run();
      rig.settle();
      assertThat(isAwake()).isFalse();
      assertThat(broadcast().isDone()).isTrue();
    }
    assertThat(rig.failures).extracting(Throwable::getMessage).containsExactly("offline");
  }

  @Test
  public void longTaskAnswersTheBroadcastBeforeAnAnrAndKeepsTheWakeLock() {
    rig.passTimeTo("2027-01-10T12:01:00Z");
    shadowOf(Looper.getMainLooper()).idleFor(Duration.ofSeconds(8));
    assertThat(broadcast().isDone()).isTrue();
    assertThat(isAwake()).isTrue();
    finishTask();
    assertThat(isAwake()).isFalse();
  }

  @Test
  public void taskThatHangsFailsAfterTenMinutesAndTheAlarmGoesOn() {
    rig.passTimeTo("2027-01-10T12:01:00Z");
    rig.kit.advance(10, MINUTES);
    assertThat(open.remove(0).isCancelled()).isTrue();
    assertThat(isAwake()).isFalse();
    assertThat(rig.failures.get(0))
        .isInstanceOf(TimeoutException.class)
        .hasMessageContaining("alarm sync");
    rig.passTimeTo("2027-01-10T12:02:00Z");
    finishTask();
  }

  @Test
  public void runsOfOneAlarmNeverOverlap() {
    rig.passTimeTo("2027-01-10T12:03:00Z");
    assertThat(isAwake()).as("the skipped run's lock").isFalse();
    finishTask();
    rig.passTimeTo("2027-01-10T12:04:00Z");
    finishTask();
    assertThat(rig.runs).containsExactly("sync 2027-01-10T12:01:00Z", "sync 2027-01-10T12:04:00Z");
  }

  @Test
  public void oneAlarmDoesNotHoldUpAnother() throws Exception {
    rig.alarms.set(Alarm.every("other", 1, MINUTES));
    rig.passTimeTo("2027-01-10T12:01:00Z");
    assertThat(open).hasSize(2);
    finishTask();
    finishTask();
  }

  @Test
  public void failureToMakeTheTaskIsReportedAndTheAlarmGoesOn() {
    rig.task = () -> null;
    rig.passTimeTo("2027-01-10T12:02:00Z");
    assertThat(rig.failures)
        .extracting(Throwable::getMessage)
        .containsExactly("createTask() returned null", "createTask() returned null");
    assertThat(isAwake()).isFalse();
  }

  @Test
  public void taskMayCancelItsOwnAlarm() {
    rig.task = () -> Task.run(() -> rig.alarms.cancel("sync"));
    rig.passTimeTo("2027-01-10T12:05:00Z");
    assertThat(rig.runs).hasSize(1);
    assertThat(rig.scheduled()).isEmpty();
  }

  @Test
  public void valueThatNobodyReceivesIsReleased() {
    List<String> released = new ArrayList<>();
    rig.task = () -> Task.call(() -> "cursor").onDiscard(released::add);
    rig.passTimeTo("2027-01-10T12:01:00Z");
    assertThat(released).containsExactly("cursor");
  }

  @Test
  public void bootBroadcastIsKeptOpenUntilTheAlarmsAreBack() {
    rig.app.sendBroadcast(new Intent(Intent.ACTION_BOOT_COMPLETED));
    shadowOf(Looper.getMainLooper()).idle();
    assertThat(broadcast().isDone()).isFalse();
    rig.settle();
    assertThat(broadcast().isDone()).isTrue();
  }

  @Test
  public void storageThatCannotBeWrittenIsReportedAndTheAlarmGoesOn() throws Exception {
    File folder = new File(rig.app.getApplicationInfo().dataDir, "shared_prefs");
    assertThat(folder.renameTo(new File(folder + ".away"))).isTrue();
    assertThat(folder.createNewFile()).isTrue();

    rig.passTimeTo("2027-01-10T12:01:00Z");
    finishTask();
    assertThat(rig.failures.get(0)).hasMessageContaining("\"sync\" could not be saved");
    assertThat(rig.describeScheduled()).containsExactly("exact 2027-01-10T12:02:00Z");
  }

  private void finishTask() {
    open.remove(0).succeed("done");
    rig.settle();
  }

  private static boolean isAwake() {
    return ShadowPowerManager.getLatestWakeLock().isHeld();
  }

  /** Done once the receiver has answered its latest broadcast. */
  private Future<?> broadcast() {
    BroadcastReceiver receiver =
        shadowOf(rig.app).getRegisteredReceivers().stream()
            .map(registered -> registered.broadcastReceiver)
            .filter(AlarmRig.Reminders.class::isInstance)
            .findFirst()
            .orElseThrow();
    return shadowOf(shadowOf(receiver).getOriginalPendingResult()).getFuture();
  }
}
