package dev.errand.work;

import android.content.BroadcastReceiver;
import android.content.Context;
import android.content.Intent;
import android.util.Log;
import dev.errand.Environment;
import dev.errand.Task;
import java.util.Map;

/**
 * Says what each alarm does. Extend it, declare the subclass in the manifest, and name it in {@link
 * Alarms#of}. Android makes a new instance for each broadcast, perhaps in a new process.
 *
 * <p>A wake lock is held from the broadcast until the task ends. Android protects the process for
 * only about ten seconds, so hand anything longer to WorkManager; after ten minutes the task fails
 * with a TimeoutException. An alarm that comes due while its last run is still going is skipped.
 */
public abstract class AlarmReceiver extends BroadcastReceiver {
  /** Android calls it on the main thread. */
  protected AlarmReceiver() {}

  /**
   * Returns the task for one run of the alarm called {@code name}. Called on a background thread,
   * once the next run is booked. The task has no scope, so it cannot use {@code thenOnUi}.
   *
   * @param context the application's
   */
  protected abstract Task<?> createTask(Context context, String name) throws Exception;

  /**
   * Called when an alarm's task fails, or when its next run cannot be booked, as with an {@link
   * ExactAlarmDeniedException}. It logs unless overridden. Called on whichever thread met the
   * failure, which may be a timer's, so it must not block. The alarm stays set.
   */
  protected void onFailure(Context context, String name, Throwable failure) {
    Log.e(Alarms.LOG_TAG, "Alarm \"" + name + "\" failed", failure);
  }

  /**
   * Returns the environment that tasks run in, for a test to replace. Called on the main thread.
   */
  protected Environment environment() {
    return Environment.defaults();
  }

  /** Android calls it on the main thread. Any broadcast but an alarm's restores all the alarms. */
  @Override
  public final void onReceive(Context context, Intent intent) {
    Context application = Alarms.applicationOf(context);
    Environment environment = environment();
    OpenBroadcast broadcast = new OpenBroadcast(goAsync());
    String name = SystemAlarms.nameIn(intent);
    if (name != null) {
      new AlarmRun(this, application, name, broadcast).start(environment);
      return;
    }
    Ending ending =
        new Ending() {
          @Override
          void failed(Throwable failure) {
            Log.e(Alarms.LOG_TAG, "Cannot restore alarms", failure);
          }

          @Override
          void ended() {
            broadcast.finish();
          }
        };
    ending.submit(Task.run(() -> restore(application)).named("restore alarms"), environment);
  }

  private void restore(Context application) {
    Map<String, Exception> failures = Alarms.of(application, getClass()).restoreEach();
    for (Map.Entry<String, Exception> failure : failures.entrySet()) {
      onFailure(application, failure.getKey(), failure.getValue());
    }
  }
}
