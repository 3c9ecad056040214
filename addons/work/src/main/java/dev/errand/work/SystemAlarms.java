package dev.errand.work;

import static android.app.AlarmManager.RTC_WAKEUP;
import static android.os.Build.VERSION.SDK_INT;

import android.annotation.TargetApi;
import android.app.AlarmManager;
import android.app.PendingIntent;
import android.content.Context;
import android.content.Intent;
import android.net.Uri;
import org.jspecify.annotations.Nullable;

/** One receiver's one-shot alarms in AlarmManager, with the right call for each API level. */
@TargetApi(31)
final class SystemAlarms {
  private static final String ACTION = "dev.errand.work.ALARM";
  private static final String SCHEME = "errand-alarm";

  // Request codes, which keep one name's two alarms apart.
  private static final int MAIN = 0;
  private static final int STANDBY = 1;
  private static final long STANDBY_DELAY_MILLIS = 60_000;

  private final Context context;
  private final Class<?> receiver;
  private final AlarmManager manager;

  SystemAlarms(Context context, Class<?> receiver) {
    this.context = context;
    this.receiver = receiver;
    this.manager = (AlarmManager) context.getSystemService(Context.ALARM_SERVICE);
  }

  /** Returns the name of the alarm that sent {@code intent}, or null if none did. */
  static @Nullable String nameIn(Intent intent) {
    Uri data = intent.getData();
    return ACTION.equals(intent.getAction()) && data != null ? data.getSchemeSpecificPart() : null;
  }

  boolean canBeExact() {
    return SDK_INT < 31 || manager.canScheduleExactAlarms();
  }

  /** Returns false, having changed nothing, if the app may not set exact alarms. */
  boolean setExact(String name, long time, boolean withStandby) {
    if (!canBeExact()) {
      return false;
    }
    try {
      if (SDK_INT >= 23) {
        manager.setExactAndAllowWhileIdle(RTC_WAKEUP, time, operation(name, MAIN));
      } else {
        manager.setExact(RTC_WAKEUP, time, operation(name, MAIN)); // There is no Doze yet.
      }
    } catch (SecurityException e) {
      if (canBeExact()) {
        throw e;
      }
      return false; // Revoked since the check.
    }
    if (withStandby && SDK_INT >= 31) {
      // Revoking the permission deletes exact alarms and tells nobody. This inexact one survives to
      // carry on the chain; otherwise each run moves it on before it can fire.
      manager.setAndAllowWhileIdle(
          RTC_WAKEUP, time + STANDBY_DELAY_MILLIS, operation(name, STANDBY));
    } else {
      manager.cancel(operation(name, STANDBY));
    }
    return true;
  }

  /** Only needed from API 31, since exact alarms cannot be refused before it. */
  void setInexact(String name, long time) {
    manager.setAndAllowWhileIdle(RTC_WAKEUP, time, operation(name, MAIN));
    manager.cancel(operation(name, STANDBY));
  }

  void cancel(String name) {
    manager.cancel(operation(name, MAIN));
    manager.cancel(operation(name, STANDBY));
  }

  /** The name goes in the data, since Android ignores extras when it tells alarms apart. */
  private PendingIntent operation(String name, int requestCode) {
    Intent intent =
        new Intent(ACTION, Uri.fromParts(SCHEME, name, null), context, receiver)
            // Or it may wait in the background queue, behind other apps' slow receivers.
            .addFlags(Intent.FLAG_RECEIVER_FOREGROUND);
    int flags = SDK_INT >= 23 ? PendingIntent.FLAG_IMMUTABLE : 0;
    return PendingIntent.getBroadcast(context, requestCode, intent, flags);
  }
}
