package dev.errand.swing;

import java.awt.event.ActionEvent;
import java.awt.event.ActionListener;
import java.util.Arrays;
import javax.swing.AbstractButton;

/** Drives a cancel button until a later binding takes it over. */
final class ButtonBinding implements ActionListener {
  private final AbstractButton button;
  private final Runnable cancel;

  ButtonBinding(AbstractButton button, Runnable cancel) {
    this.button = button;
    this.cancel = cancel;
    for (ActionListener listener : button.getActionListeners()) {
      if (listener instanceof ButtonBinding) {
        button.removeActionListener(listener);
      }
    }
    button.addActionListener(this);
  }

  void setBusy(boolean busy) {
    if (Arrays.asList(button.getActionListeners()).contains(this)) {
      button.setEnabled(busy);
    }
  }

  @Override
  public void actionPerformed(ActionEvent event) {
    cancel.run();
  }
}
