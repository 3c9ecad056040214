package dev.errand.work;

import androidx.work.Data;
import dev.errand.Completer;
import dev.errand.Progress;
import org.jspecify.annotations.Nullable;

/** A task's progress as WorkManager stores it. A change of meaning needs a new version. */
final class ProgressData {
  private static final String VERSION = "dev.errand.progress.version";
  private static final String DONE = "dev.errand.progress.done";
  private static final String TOTAL = "dev.errand.progress.total";
  private static final String LABEL = "dev.errand.progress.label";

  /** Data refuses more than 10 KB, and a character takes up to three bytes. */
  private static final int LONGEST_LABEL = 2_000;

  private ProgressData() {}

  static Data encode(Progress progress) {
    return new Data.Builder()
        .putInt(VERSION, 1)
        .putLong(DONE, progress.done())
        .putLong(TOTAL, progress.total())
        .putString(LABEL, shorten(progress.label()))
        .build();
  }

  /** Passes on the progress in {@code data}, unless it is none or of some other form. */
  static void forward(Data data, Completer<?> completer) {
    if (data.getInt(VERSION, 0) == 1) {
      completer.progress(data.getLong(DONE, 0), data.getLong(TOTAL, -1), data.getString(LABEL));
    }
  }

  private static @Nullable String shorten(@Nullable String label) {
    if (label == null || label.length() <= LONGEST_LABEL) {
      return label;
    }
    boolean splitsPair = Character.isLowSurrogate(label.charAt(LONGEST_LABEL));
    return label.substring(0, splitsPair ? LONGEST_LABEL - 1 : LONGEST_LABEL);
  }
}
