package dev.errand.work;

import android.Manifest.permission;
import android.app.AlarmManager;
import android.content.Context;
import android.content.Intent;
import android.content.pm.PackageManager;
import android.content.pm.ResolveInfo;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Finds the manifest entries whose absence Android would punish with silence, days later. */
final class ManifestCheck {
  private static final String[] PERMISSIONS = {
    permission.WAKE_LOCK, permission.RECEIVE_BOOT_COMPLETED
  };

  private static final String[] ACTIONS = {
    Intent.ACTION_BOOT_COMPLETED,
    Intent.ACTION_MY_PACKAGE_REPLACED,
    Intent.ACTION_TIME_CHANGED,
    Intent.ACTION_TIMEZONE_CHANGED,
    AlarmManager.ACTION_SCHEDULE_EXACT_ALARM_PERMISSION_STATE_CHANGED
  };

  private ManifestCheck() {}

  /** Throws with all the lines that are missing, ready to paste. */
  static void require(Context context, Class<?> receiver, boolean needsExactPermission) {
    List<String> declared = declaredPermissions(context);
    StringBuilder missing = new StringBuilder();
    for (String name : PERMISSIONS) {
      if (!declared.contains(name)) {
        missing.append(usesPermission(name));
      }
    }
    if (needsExactPermission && !declared.contains(permission.SCHEDULE_EXACT_ALARM)) {
      missing.append(usesPermission(permission.SCHEDULE_EXACT_ALARM));
    }

    StringBuilder actions = new StringBuilder();
    for (String action : ACTIONS) {
      if (!receives(context, receiver, action)) {
        actions.append("\n    <action android:name=\"").append(action).append("\" />");
      }
    }
    if (actions.length() > 0) {
      missing
          .append("\n<receiver android:name=\"")
          .append(receiver.getName())
          .append("\" android:enabled=\"true\" android:exported=\"false\">\n  <intent-filter>")
          .append(actions)
          .append("\n  </intent-filter>\n</receiver>");
    }

    if (missing.length() > 0) {
      throw new IllegalStateException("Alarms need these in AndroidManifest.xml:" + missing);
    }
  }

  private static String usesPermission(String name) {
    return "\n<uses-permission android:name=\"" + name + "\" />";
  }

  private static List<String> declaredPermissions(Context context) {
    try {
      String[] names =
          context
              .getPackageManager()
              .getPackageInfo(context.getPackageName(), PackageManager.GET_PERMISSIONS)
              .requestedPermissions;
      return names == null ? Collections.emptyList() : Arrays.asList(names);
    } catch (PackageManager.NameNotFoundException e) {
      throw new IllegalStateException("Android does not know this app's own package", e);
    }
  }

  private static boolean receives(Context context, Class<?> receiver, String action) {
    Intent intent = new Intent(action).setPackage(context.getPackageName());
    for (ResolveInfo match : context.getPackageManager().queryBroadcastReceivers(intent, 0)) {
      if (match.activityInfo.name.equals(receiver.getName())) {
        return true;
      }
    }
    return false;
  }
}
