package dev.errand.work;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.robolectric.Shadows.shadowOf;

import android.app.PendingIntent;
import android.content.Intent;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;

/** What one release leaves on a device, every later one must read. Never edit the sample. */
@RunWith(RobolectricTestRunner.class)
public class AlarmFormatTest {
  private static final Alarm HOURLY = Alarm.every("sync", 1, HOURS);

  @Rule public final AlarmRig rig = new AlarmRig();

  @Test
  public void version1FileIsRestoredAfterAnUpdate() throws Exception {
    installSample();
    rig.broadcast(Intent.ACTION_MY_PACKAGE_REPLACED);
    rig.passTimeTo("2027-01-10T14:00:00Z");
    assertThat(rig.runs)
        .containsExactly(
            "sync 2027-01-10T13:00:00Z",
            "bins & <glass> 2027-01-10T13:45:00Z",
            "sync 2027-01-10T14:00:00Z");
    assertThat(rig.alarms.nextRun("pills")).isEqualTo("2027-01-11T07:00:00Z");
    assertThat(rig.failures).isEmpty();
  }

  @Test
  public void version1IsWhatIsWritten() throws Exception {
    installSample();
    Map<String, ?> sample = rig.records().getAll();
    rig.records().edit().clear().commit();
    rig.alarms.set(Alarm.dailyAt("pills", 8, 0));
    rig.alarms.setOrInexact(HOURLY);
    rig.alarms.set(Alarm.every("bins & <glass>", 2, HOURS).startingAt(1799588700000L));
    assertThat(rig.records().getAll()).hasSize(3).isEqualTo(sample);
  }

  /** Android keeps an alarm through an update, and only an equal intent replaces or cancels it. */
  @Test
  @SuppressWarnings("deprecation") // ScheduledAlarm.operation has no getter.
  public void intentThatAndroidKeepsStaysTheSame() throws Exception {
    rig.alarms.set(HOURLY);
    PendingIntent operation = rig.scheduled().get(0).operation;
    Intent intent = shadowOf(operation).getSavedIntent();
    assertThat(intent.getAction()).isEqualTo("dev.errand.work.ALARM");
    assertThat(intent.getDataString()).isEqualTo("errand-alarm:sync");
    assertThat(shadowOf(operation).getRequestCode()).isZero();
  }

  @Test
  public void unreadableRecordsAreReportedAndKeptAndStopNoOther() throws Exception {
    rig.alarms.set(HOURLY);
    rig.records()
        .edit()
        .putString("a later version", "2 utc 3600000 -1 1799586000000 exact")
        .putString("cut short", "1 utc 36")
        .putString("no period", "1 utc 0 -1 1799586000000 exact")
        .putInt("not text", 1)
        .commit();
    Map<String, ?> before = rig.records().getAll();
    rig.loseAlarms();
    rig.broadcast(Intent.ACTION_BOOT_COMPLETED);
    rig.alarms.restore();

    assertThat(rig.describeScheduled()).containsExactly("exact 2027-01-10T13:00:00Z");
    assertThat(rig.failures).hasSize(4);
    assertThat(rig.failures.get(0)).hasMessageContainingAll("a later version", "later release");
    assertThat(rig.records().getAll()).isEqualTo(before);

    rig.alarms.set(Alarm.every("cut short", 2, HOURS));
    assertThat(rig.alarms.nextRun("cut short")).isEqualTo("2027-01-10T14:00:00Z");
  }

  private void installSample() throws IOException {
    Path folder = Path.of(rig.app.getApplicationInfo().dataDir, "shared_prefs");
    Files.createDirectories(folder);
    try (InputStream sample = AlarmFormatTest.class.getResourceAsStream("alarms-v1.xml")) {
      Files.copy(sample, folder.resolve(AlarmRig.RECORDS + ".xml"));
    }
  }
}
