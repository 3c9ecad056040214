package dev.errand.swing;

import dev.errand.Job;
import dev.errand.Task;
import java.io.File;
import java.nio.file.Files;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;

/** The example in docs/desktop.md. */
final class LineCountPanel extends JPanel {
  final JLabel result = new JLabel();
  private final JProgressBar bar = new JProgressBar();
  private final JButton cancel = new JButton("Cancel");

  LineCountPanel() {
    add(bar);
    add(cancel);
    add(result);
  }

  void count(List<File> files) {
    Job<List<Integer>> job =
        SwingScopes.of(this)
            .start(Task.map(files, 4, file -> Files.readAllLines(file.toPath()).size()))
            .onSuccess(counts -> result.setText("Lines: " + counts))
            .onFailure(failure -> result.setText("Failed: " + failure));
    SwingBindings.bindProgress(job, bar);
    SwingBindings.bindCancel(job, cancel);
  }
}
