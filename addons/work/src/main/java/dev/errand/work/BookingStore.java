package dev.errand.work;

import android.content.Context;
import android.content.SharedPreferences;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One receiver's bookings, in a preferences file with an entry for each name. Records written by
 * one release are read by the next, so a change of meaning needs a new version. Version 1:
 *
 * <pre>1 local|utc PERIOD START DUE exact|inexact-ok</pre>
 */
final class BookingStore {
  private static final Pattern VERSION_1 =
      Pattern.compile(
          "1 (local|utc) ([0-9]{1,15}) (-1|[0-9]{1,15}) (-?[0-9]{1,15}) (exact|inexact-ok)");

  private final Context context;
  private final String fileName;

  BookingStore(Context context, Class<?> receiver) {
    this.context = context;
    this.fileName = "dev.errand.work.alarms." + receiver.getName();
  }

  Set<String> names() {
    return new TreeSet<>(file().getAll().keySet());
  }

  /** Throws for a record that it cannot read, and leaves that record for a release that can. */
  @Nullable Booking read(String name) throws UnreadableException {
    Object record = file().getAll().get(name);
    if (record == null) {
      return null;
    }
    Matcher fields = VERSION_1.matcher(record.toString());
    if (!fields.matches()) {
      throw new UnreadableException(name, record, null);
    }
    try {
      Alarm alarm =
          new Alarm(
              name,
              fields.group(1).equals("local"),
              Long.parseLong(fields.group(2)),
              Long.parseLong(fields.group(3)));
      return new Booking(
          alarm, fields.group(5).equals("inexact-ok"), Long.parseLong(fields.group(4)));
    } catch (IllegalArgumentException e) {
      throw new UnreadableException(name, record, e);
    }
  }

  void write(Booking booking) {
    Alarm alarm = booking.alarm;
    String record =
        (alarm.local ? "1 local " : "1 utc ")
            + (alarm.period + " " + alarm.start + " " + booking.due)
            + (booking.mayBeInexact ? " inexact-ok" : " exact");
    commit(alarm.name, file().edit().putString(alarm.name, record));
  }

  boolean remove(String name) {
    boolean present = file().contains(name);
    commit(name, file().edit().remove(name));
    return present;
  }

  /** Not apply(): the process may be killed as soon as a broadcast has been answered. */
  private void commit(String name, SharedPreferences.Editor change) {
    if (!change.commit()) {
      throw new IllegalStateException(
          "The change to alarm \""
              + name
              + "\" could not be saved, and holds only while this process lives."
              + " Is the storage full?");
    }
  }

  private SharedPreferences file() {
    return context.getSharedPreferences(fileName, Context.MODE_PRIVATE);
  }

  static final class UnreadableException extends Exception {
    private static final long serialVersionUID = 1;

    UnreadableException(String name, Object record, @Nullable Throwable cause) {
      super(
          "The record of alarm \""
              + name
              + "\" is damaged, or from a later release of Errand: \""
              + record
              + "\". Set the alarm again or cancel it.",
          cause);
    }
  }
}
