package dev.errand.javafx;

import dev.errand.Job;
import dev.errand.Progress;
import dev.errand.Slot;
import java.util.Objects;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyDoubleWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/**
 * The state of a job or slot, as properties to bind controls to. Call every method on the FX
 * thread. The job or slot keeps the properties up to date, so there is no need to hold this object.
 */
public final class JobProperties {
  /** What a progress bar, like {@link Progress#fraction}, uses for an unknown total. */
  private static final double INDETERMINATE = -1;

  private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper(this, "busy");
  private final ReadOnlyDoubleWrapper progress = new ReadOnlyDoubleWrapper(this, "progress");
  private final ReadOnlyStringWrapper label = new ReadOnlyStringWrapper(this, "label", "");

  private JobProperties() {
    FxThread.INSTANCE.check("JobProperties.of()");
  }

  /** Returns properties that follow {@code job}. */
  public static JobProperties of(Job<?> job) {
    JobProperties properties = new JobProperties();
    properties.setBusy(job.status() == Job.Status.RUNNING);
    job.onProgress(properties::show).onFinished(() -> properties.setBusy(false));
    return properties;
  }

  /** Returns properties that follow each job that runs in {@code slot}. */
  public static JobProperties of(Slot<?> slot) {
    JobProperties properties = new JobProperties();
    slot.onBusy(properties::setBusy).onProgress(properties::show);
    return properties;
  }

  /** True until the outcome is delivered. A slot's also turns false when its scope closes. */
  public ReadOnlyBooleanProperty busyProperty() {
    return busy.getReadOnlyProperty();
  }

  /**
   * The fraction done, from 0 to 1, or -1 while busy with an unknown total. It keeps its last
   * fraction when the work ends.
   */
  public ReadOnlyDoubleProperty progressProperty() {
    return progress.getReadOnlyProperty();
  }

  /** The label of the latest progress, or the empty string. */
  public ReadOnlyStringProperty labelProperty() {
    return label.getReadOnlyProperty();
  }

  private void setBusy(boolean nowBusy) {
    if (nowBusy) {
      progress.set(INDETERMINATE);
      label.set("");
    } else if (progress.get() < 0) {
      progress.set(0);
    }
    busy.set(nowBusy);
  }

  private void show(Progress update) {
    progress.set(update.fraction());
    label.set(Objects.toString(update.label(), ""));
  }
}
