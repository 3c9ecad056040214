package dev.errand.javafx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.errand.Completer;
import dev.errand.Job;
import dev.errand.Key;
import dev.errand.Scope;
import dev.errand.Slot;
import dev.errand.Task;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;

final class JobPropertiesTest extends FxFixture {
  private volatile Completer<String> pending;

  /** Its starter runs inside the call that starts it, and the test then drives it by hand. */
  private final Task<String> task =
      Task.<String>fromCallback(completer -> pending = completer).on(Runnable::run);

  private static String shown(JobProperties properties) throws Exception {
    return get(
        () ->
            properties.busyProperty().get()
                + " "
                + properties.progressProperty().get()
                + properties.labelProperty().get());
  }

  @Test
  void propertiesFollowAJob() throws Exception {
    JobProperties properties =
        get(() -> JobProperties.of(Scope.create(FxScopes.uiThread()).start(task)));
    assertThat(shown(properties)).isEqualTo("true -1.0");
    pending.progress(3, -1, " Counting");
    assertThat(shown(properties)).isEqualTo("true -1.0 Counting");
    pending.progress(1, 4);
    assertThat(shown(properties)).isEqualTo("true 0.25");
    pending.succeed("done");
    assertThat(shown(properties)).isEqualTo("false 0.25");
  }

  @Test
  void propertiesFollowEachJobOfASlot() throws Exception {
    Scope scope = get(() -> Scope.create(FxScopes.uiThread()));
    Slot<String> slot = get(() -> scope.slot(Key.<String>named("copy")).onSuccess(log::add));
    JobProperties properties = get(() -> JobProperties.of(slot));
    assertThat(shown(properties)).isEqualTo("false 0.0");
    event(() -> slot.start(task));
    pending.progress(1, 1, " Last");
    pending.succeed("done");
    assertThat(shown(properties)).isEqualTo("false 1.0 Last");
    event(() -> slot.start(task));
    assertThat(shown(properties)).isEqualTo("true -1.0");
    event(scope::close);
    assertThat(shown(properties)).isEqualTo("false 0.0");
  }

  @Test
  void theDocumentedControlsShowAndCancelAJob() throws Exception {
    ProgressBar bar = get(ProgressBar::new);
    Button cancel = get(Button::new);
    Stage stage = get(Stage::new);
    event(
        () -> {
          Label result = new Label();
          stage.setScene(new Scene(new HBox(bar, cancel, result)));
          stage.show();

          Job<String> job = FxScopes.of(stage).start(task).onSuccess(result::setText);
          JobProperties properties = JobProperties.of(job);
          bar.progressProperty().bind(properties.progressProperty());
          cancel.disableProperty().bind(properties.busyProperty().not());
          cancel.setOnAction(click -> job.cancel());
        });
    System.gc(); // Bindings are weak, and nothing here holds the properties.
    pending.progress(1, 2);
    assertThat(get(bar::getProgress)).isEqualTo(0.5);
    event(cancel::fire);
    assertThat(pending.isCancelled()).isTrue();
    assertThat(get(cancel::isDisabled)).isTrue();
    event(stage::close);
  }
}
