package dev.errand.work;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;

import android.content.Context;
import android.os.PowerManager;
import android.util.Log;
import dev.errand.Environment;
import dev.errand.Task;
import java.util.Collections;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** One alarm's broadcast, from taking the wake lock to releasing it. */
final class AlarmRun extends Ending {
  /** A task that hangs must not keep the device awake until its battery is flat. */
  private static final long LIMIT_MILLIS = MINUTES.toMillis(10);

  /** The keys of the alarms whose tasks are running in this process. */
  private static final Set<String> running = Collections.synchronizedSet(new HashSet<>());

  private final AlarmReceiver receiver;
  private final Context context;
  private final String name;
  private final String key;
  private final OpenBroadcast broadcast;
  private final PowerManager.WakeLock wakeLock;

  // Guarded by this.
  private boolean holdsKey;
  private boolean over;

  AlarmRun(AlarmReceiver receiver, Context context, String name, OpenBroadcast broadcast) {
    this.receiver = receiver;
    this.context = context;
    this.name = name;
    this.key = receiver.getClass().getName() + "/" + name;
    this.broadcast = broadcast;
    PowerManager power = (PowerManager) context.getSystemService(Context.POWER_SERVICE);
    // The tag goes to system logs and crash consoles, so it leaves out the name, which may be
    // private.
    wakeLock = power.newWakeLock(PowerManager.PARTIAL_WAKE_LOCK, "errand:alarm");
    wakeLock.setReferenceCounted(false); // Or releasing it after its own timeout would throw.
  }

  void start(Environment environment) {
    // AlarmManager's own lock ends with the broadcast, which a long task outlasts. This one's
    // timeout comes after the task's, so that the device is awake to fail the task.
    wakeLock.acquire(LIMIT_MILLIS + MINUTES.toMillis(1));
    submit(
        Task.call(() -> Alarms.of(context, receiver.getClass()).fire(name))
            .thenTask(this::taskFor)
            .named("alarm " + name)
            .timeout(LIMIT_MILLIS, MILLISECONDS),
        environment);
  }

  private Task<?> taskFor(Alarms.Firing firing) throws Exception {
    if (firing.bookingFailure != null) {
      failed(firing.bookingFailure);
    }
    if (firing.isDue) {
      if (takeKey()) {
        return Objects.requireNonNull(
            receiver.createTask(context, name), "createTask() returned null");
      }
      Log.w(Alarms.LOG_TAG, "Skipped alarm \"" + name + "\": its last run is still going");
    }
    return Task.value(false);
  }

  private synchronized boolean takeKey() {
    // After a timeout, nothing would give the key back.
    holdsKey = !over && running.add(key);
    return holdsKey;
  }

  @Override
  void failed(Throwable failure) {
    receiver.onFailure(context, name, failure);
  }

  @Override
  synchronized void ended() {
    over = true;
    if (holdsKey) {
      running.remove(key);
    }
    wakeLock.release();
    broadcast.finish();
  }
}
