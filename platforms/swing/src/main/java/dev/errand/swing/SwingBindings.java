package dev.errand.swing;

import dev.errand.Job;
import dev.errand.Slot;
import javax.swing.AbstractButton;
import javax.swing.JProgressBar;

/**
 * Ties progress bars and cancel buttons to work. Call every method on the event thread.
 *
 * <p>A component obeys only its latest binding, so one bar and one button can serve job after job.
 */
public final class SwingBindings {
  private SwingBindings() {}

  /**
   * Shows the progress of {@code job} in {@code bar}, which is indeterminate while the total is
   * unknown and keeps its last value when the job ends. A label becomes the bar's string.
   */
  public static void bindProgress(Job<?> job, JProgressBar bar) {
    EventThread.INSTANCE.check("bindProgress()");
    BarBinding binding = new BarBinding(bar);
    binding.setBusy(job.status() == Job.Status.RUNNING);
    job.onProgress(binding::show).onFinished(() -> binding.setBusy(false));
  }

  /** As {@link #bindProgress(Job, JProgressBar)}, for each job that runs in {@code slot}. */
  public static void bindProgress(Slot<?> slot, JProgressBar bar) {
    EventThread.INSTANCE.check("bindProgress()");
    BarBinding binding = new BarBinding(bar);
    binding.setBusy(false);
    slot.onBusy(binding::setBusy).onProgress(binding::show);
  }

  /** Makes {@code button} cancel {@code job}, and enables it only until the job ends. */
  public static void bindCancel(Job<?> job, AbstractButton button) {
    EventThread.INSTANCE.check("bindCancel()");
    ButtonBinding binding = new ButtonBinding(button, job::cancel);
    binding.setBusy(job.status() == Job.Status.RUNNING);
    job.onFinished(() -> binding.setBusy(false));
  }

  /** As {@link #bindCancel(Job, AbstractButton)}, for each job that runs in {@code slot}. */
  public static void bindCancel(Slot<?> slot, AbstractButton button) {
    EventThread.INSTANCE.check("bindCancel()");
    ButtonBinding binding = new ButtonBinding(button, slot::cancel);
    binding.setBusy(false);
    slot.onBusy(binding::setBusy);
  }
}
