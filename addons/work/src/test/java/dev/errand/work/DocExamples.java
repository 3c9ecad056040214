package dev.errand.work;

import static java.util.concurrent.TimeUnit.HOURS;

import android.app.Activity;
import android.content.Context;
import androidx.work.Data;
import androidx.work.ExistingWorkPolicy;
import androidx.work.OneTimeWorkRequest;
import androidx.work.WorkManager;
import androidx.work.WorkerParameters;
import dev.errand.Progress;
import dev.errand.Scope;
import dev.errand.Task;
import java.io.IOException;
import java.util.List;

/** The examples in docs/work.md, here so that they compile. */
abstract class DocExamples extends Activity {
  public static final class Reminders extends AlarmReceiver {
    @Override
    protected Task<?> createTask(Context context, String name) {
      return Task.run(() -> showReminder(context, name));
    }
  }

  void remindDaily() {
    Alarms alarms = Alarms.of(this, Reminders.class);
    alarms.setOrInexact(Alarm.every("water", 2, HOURS));
    try {
      alarms.set(Alarm.dailyAt("pills", 8, 30));
    } catch (ExactAlarmDeniedException denied) {
      startActivity(denied.settingsIntent()); // Set it again when the user comes back.
    }
  }

  public static final class BackupWorker extends TaskWorker {
    public BackupWorker(Context context, WorkerParameters parameters) {
      super(context, parameters);
    }

    @Override
    protected Task<Result> createTask() {
      return Task.map(unsentPhotos(), 3, photo -> upload(photo))
          .then(urls -> Result.success())
          .recover(IOException.class, offline -> Result.retry());
    }
  }

  void backUp(Scope scope) {
    WorkManager manager = WorkManager.getInstance(this);
    manager.enqueueUniqueWork(
        "backup", ExistingWorkPolicy.KEEP, OneTimeWorkRequest.from(BackupWorker.class));
    scope
        .start(WorkTasks.followUnique(manager, "backup"))
        .onProgress(this::showProgress)
        .onSuccess(this::showDone)
        .onFailure(this::showError);
  }

  static native void showReminder(Context context, String name);

  static native List<String> unsentPhotos();

  static native String upload(String photo) throws IOException;

  abstract void showProgress(Progress progress);

  abstract void showDone(List<Data> outputs);

  abstract void showError(Throwable failure);
}
