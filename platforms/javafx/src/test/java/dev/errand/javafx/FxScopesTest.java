package dev.errand.javafx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.errand.Environment;
import dev.errand.Job;
import dev.errand.Key;
import dev.errand.Scope;
import dev.errand.Task;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.SubScene;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

final class FxScopesTest extends FxFixture {
  private Stage stage;
  private Pane root;
  private Pane node;
  private Scope stageScope;
  private Scope nodeScope;

  @BeforeEach
  void buildStage() throws Exception {
    event(
        () -> {
          stage = new Stage();
          node = new Pane();
          stageScope = FxScopes.of(stage);
          nodeScope = FxScopes.of(node);
          root = new Pane(node);
          stage.setScene(new Scene(root, 80, 60));
        });
  }

  @AfterEach
  void closeStage() throws Exception {
    if (stage != null) {
      event(stage::close);
    }
  }

  private String states() {
    return name(stageScope) + " " + name(nodeScope);
  }

  private static String name(Scope scope) {
    if (scope.isClosed()) {
      return "closed";
    }
    return scope.isActive() ? "active" : "paused";
  }

  @Test
  void scopesFollowTheWindowWithinTheCallThatChangesIt() throws Exception {
    event(
        () -> {
          assertThat(states()).isEqualTo("paused paused");
          stage.show();
          assertThat(states()).isEqualTo("active active");
          root.setVisible(false);
          assertThat(states()).isEqualTo("active paused");
          root.setVisible(true);
          assertThat(states()).isEqualTo("active active");
          stage.close();
          assertThat(states()).isEqualTo("closed closed");
        });
  }

  @Test
  void aResultWaitsForTheWindowAndArrivesOnTheFxThread() throws Exception {
    event(
        () ->
            nodeScope
                .start(Task.call(Platform::isFxApplicationThread))
                .onSuccess(
                    inBody -> {
                      log.add(inBody);
                      log.add(Platform.isFxApplicationThread() && stage.isShowing());
                    }));
    event(stage::show);
    assertThat(next()).isEqualTo(false);
    assertThat(next()).isEqualTo(true);
  }

  @Test
  void closingCancelsWorkAndDropsQueuedResults() throws Exception {
    event(stage::show);
    Job<Object> endless = get(() -> stageScope.start(Task.fromCallback(completer -> {})));
    event(
        () -> {
          nodeScope.start(Task.value("photo")).onSuccess(log::add);
          stage.close();
        });
    assertThat(endless.status()).isEqualTo(Job.Status.CANCELLED);
    assertThat(log).isEmpty();
  }

  @Test
  void aWindowShownAgainGetsANewScope() throws Exception {
    event(
        () -> {
          stage.show();
          assertThat(FxScopes.of(node)).isSameAs(nodeScope);
          stage.hide();
          nodeScope = FxScopes.of(node);
        });
    event(stage::show);
    assertThat(get(this::states)).isEqualTo("closed active");
  }

  @Test
  void aMovedNodeKeepsItsScopeAndFollowsItsNewParent() throws Exception {
    Pane parent = new Pane();
    event(stage::show);
    event(
        () -> {
          parent.setVisible(false);
          parent.getChildren().add(node);
          root.getChildren().add(parent);
        });
    assertThat(get(this::states)).isEqualTo("active paused");
    event(() -> parent.setVisible(true));
    assertThat(get(this::states)).isEqualTo("active active");
  }

  @Test
  void aBackgroundTabIsPaused() throws Exception {
    TabPane tabs = get(() -> new TabPane(new Tab("first"), new Tab("second", node)));
    event(
        () -> {
          root.getChildren().setAll(tabs);
          stage.show();
        });
    assertThat(get(this::states)).isEqualTo("active paused");
    event(() -> tabs.getSelectionModel().select(1));
    assertThat(get(this::states)).isEqualTo("active active");
  }

  @Test
  void aNodeInASubSceneFollowsTheWindow() throws Exception {
    event(() -> root.getChildren().add(new SubScene(new Pane(node), 9, 9)));
    event(stage::show);
    assertThat(get(this::states)).isEqualTo("active active");
    event(stage::close);
    assertThat(get(this::states)).isEqualTo("closed closed");
  }

  @Test
  void removingANodeClosesItsScope() throws Exception {
    event(stage::show);
    event(() -> root.getChildren().clear());
    assertThat(get(this::states)).isEqualTo("active closed");
    assertThat(node.getProperties()).isEmpty();
  }

  @Test
  void replacingTheSceneClosesItsNodesScopes() throws Exception {
    event(stage::show);
    event(() -> stage.setScene(new Scene(new Pane())));
    assertThat(get(this::states)).isEqualTo("active closed");
  }

  @Test
  void aNodeMayBeAssembledOnAnotherThread() throws Exception {
    Pane loose = new Pane();
    Scope scope = get(() -> FxScopes.of(loose));
    Scene scene = new Scene(loose);
    event(
        () -> {
          stage.setScene(scene);
          stage.show();
        });
    assertThat(get(scope::isActive)).isTrue();
  }

  @Test
  void resultsKeepArrivingWhileAListenerWaitsForADialog() throws Exception {
    event(stage::show);
    Stage dialog = get(Stage::new);
    event(
        () ->
            stageScope
                .start(Task.value("first"))
                .onSuccess(
                    first -> {
                      stageScope.start(Task.call(() -> "second")).onFinished(dialog::close);
                      dialog.showAndWait();
                      log.add("dismissed");
                    }));
    assertThat(next()).isEqualTo("dismissed");
  }

  @Test
  void theWrongThreadIsToldWhatToDo() {
    assertThatIllegalStateException()
        .isThrownBy(() -> FxScopes.of(node))
        .withMessageContaining("runLater");
  }

  @Test
  void strictModeFindsABodyThatHoldsANode() throws Exception {
    Pane pane = new Pane();
    Scope strict = get(() -> FxScopes.of(pane, Environment.defaults().withStrictMode(true)));
    Task<String> leaky = Task.call(pane::getId);
    event(
        () ->
            assertThatIllegalStateException()
                .isThrownBy(() -> strict.slot(Key.<String>named("a")).start(leaky))
                .withMessageContaining("Pane"));
  }
}
