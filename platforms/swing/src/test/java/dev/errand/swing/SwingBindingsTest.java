package dev.errand.swing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.errand.Completer;
import dev.errand.Environment;
import dev.errand.Job;
import dev.errand.Key;
import dev.errand.Scope;
import dev.errand.Slot;
import dev.errand.Task;
import javax.swing.JButton;
import javax.swing.JProgressBar;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

final class SwingBindingsTest extends SwingFixture {
  private final JProgressBar bar = new JProgressBar(100, 300);
  private final JButton button = new JButton();
  private Completer<String> work;

  /** Its starter runs inside the call that starts it, and the test then drives it by hand. */
  private final Task<String> task =
      Task.<String>fromCallback(completer -> work = completer).on(Runnable::run);

  private Scope scope;

  @BeforeEach
  void createScope() throws Exception {
    scope = get(() -> Scope.create(Environment.defaults().withUiThread(SwingScopes.uiThread())));
  }

  @AfterEach
  void closeScope() throws Exception {
    event(scope::close);
  }

  private Job<String> startAndBind() {
    Job<String> job = scope.start(task);
    SwingBindings.bindProgress(job, bar);
    SwingBindings.bindCancel(job, button);
    return job;
  }

  private String shown() throws Exception {
    return get(
        () ->
            (bar.isIndeterminate() ? "spinning" : String.valueOf(bar.getValue()))
                + (button.isEnabled() ? " enabled" : " disabled"));
  }

  @Test
  void barAndButtonFollowAJob() throws Exception {
    event(this::startAndBind);
    assertThat(shown()).isEqualTo("spinning enabled");
    work.progress(1L << 40, 1L << 42, "Copying");
    assertThat(shown()).isEqualTo("150 enabled");
    assertThat(get(bar::getString)).isEqualTo("Copying");
    work.progress(5, -1);
    assertThat(shown()).isEqualTo("spinning enabled");
    work.progress(4, 4);
    work.succeed("done");
    assertThat(shown()).isEqualTo("300 disabled");
  }

  @Test
  void theButtonCancels() throws Exception {
    Job<String> job = get(this::startAndBind);
    event(() -> button.doClick(0));
    assertThat(job.status()).isEqualTo(Job.Status.CANCELLED);
    assertThat(shown()).isEqualTo("100 disabled");
  }

  @Test
  void onlyTheLatestBindingCounts() throws Exception {
    event(this::startAndBind);
    Completer<String> earlier = work;
    event(this::startAndBind);
    earlier.progress(1, 2);
    earlier.succeed("late");
    assertThat(shown()).isEqualTo("spinning enabled");
    assertThat(button.getActionListeners()).hasSize(1);
  }

  @Test
  void aFinishedJobShowsAsIdle() throws Exception {
    Job<String> job = get(() -> scope.start(task));
    work.succeed("done");
    event(() -> {});
    event(
        () -> {
          SwingBindings.bindProgress(job, bar);
          SwingBindings.bindCancel(job, button);
        });
    assertThat(shown()).isEqualTo("100 disabled");
  }

  @Test
  void barAndButtonFollowEachJobOfASlot() throws Exception {
    Slot<String> slot = get(() -> scope.slot(Key.<String>named("copy")).onSuccess(log::add));
    event(
        () -> {
          SwingBindings.bindProgress(slot, bar);
          SwingBindings.bindCancel(slot, button);
        });
    assertThat(shown()).isEqualTo("100 disabled");
    event(() -> slot.start(task));
    work.progress(1, 2);
    assertThat(shown()).isEqualTo("200 enabled");
    event(() -> button.doClick(0));
    assertThat(work.isCancelled()).isTrue();
    assertThat(shown()).isEqualTo("200 disabled");
    event(() -> slot.start(task));
    assertThat(shown()).isEqualTo("spinning enabled");
  }
}
