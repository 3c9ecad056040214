package dev.errand.work;

import android.content.Intent;
import android.net.Uri;
import android.provider.Settings;

/** The user has not allowed this app to set exact alarms. It can happen from Android 12. */
public final class ExactAlarmDeniedException extends Exception {
  private static final long serialVersionUID = 1;

  private final String packageName;

  ExactAlarmDeniedException(String alarm, String packageName) {
    super(
        "Alarm \""
            + alarm
            + "\" needs the user to allow \"Alarms & reminders\". Ask with settingsIntent(), or use"
            + " Alarms.setOrInexact().");
    this.packageName = packageName;
  }

  /** Returns an intent for the screen where the user can allow them. Any thread may call it. */
  public Intent settingsIntent() {
    return new Intent(
        Settings.ACTION_REQUEST_SCHEDULE_EXACT_ALARM, Uri.fromParts("package", packageName, null));
  }
}
