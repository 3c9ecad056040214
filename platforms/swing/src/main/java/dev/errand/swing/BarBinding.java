package dev.errand.swing;

import dev.errand.Progress;
import javax.swing.JProgressBar;

/** Drives a progress bar until a later binding takes it over. */
final class BarBinding {
  private final JProgressBar bar;

  BarBinding(JProgressBar bar) {
    this.bar = bar;
    bar.putClientProperty(BarBinding.class, this);
  }

  void setBusy(boolean busy) {
    if (isLatest()) {
      bar.setIndeterminate(busy);
      if (busy) {
        bar.setValue(bar.getMinimum());
        bar.setString(null);
      }
    }
  }

  void show(Progress progress) {
    if (isLatest()) {
      boolean known = progress.total() >= 0;
      bar.setIndeterminate(!known);
      if (known) {
        double range = (double) bar.getMaximum() - bar.getMinimum();
        bar.setValue((int) Math.round(bar.getMinimum() + progress.fraction() * range));
      }
      bar.setString(progress.label());
    }
  }

  private boolean isLatest() {
    return equals(bar.getClientProperty(BarBinding.class));
  }
}
