package dev.errand.swing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.errand.Job;
import dev.errand.Scope;
import dev.errand.Task;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class WindowTest extends SwingFixture {
  private static final String SKIPPED =
      "Skipping Swing's real-window tests: there is no display. Try xvfb-run mvn verify.";

  private JFrame frame;
  private JPanel panel;
  private Scope frameScope;
  private Scope panelScope;

  @BeforeAll
  static void sayWhyIfSkipped() {
    if (GraphicsEnvironment.isHeadless()) {
      System.err.println(SKIPPED);
    }
  }

  @BeforeEach
  void buildFrame() throws Exception {
    assumeFalse(GraphicsEnvironment.isHeadless(), SKIPPED);
    event(
        () -> {
          frame = new JFrame();
          panel = new JPanel();
          frameScope = SwingScopes.of(frame);
          panelScope = SwingScopes.of(panel);
          frame.add(panel);
        });
  }

  @AfterEach
  void disposeFrame() throws Exception {
    if (frame != null) {
      event(frame::dispose);
    }
  }

  private static String state(Scope scope) {
    return scope.isClosed() ? "closed" : scope.isActive() ? "active" : "paused";
  }

  private String states() {
    return state(frameScope) + " " + state(panelScope);
  }

  @Test
  void scopesFollowTheWindowWithinTheCallThatChangesIt() throws Exception {
    event(
        () -> {
          frame.pack();
          assertThat(states()).isEqualTo("paused paused");
          frame.setVisible(true);
          assertThat(states()).isEqualTo("active active");
          frame.setVisible(false);
          assertThat(states()).isEqualTo("paused paused");
          frame.dispose();
          assertThat(states()).isEqualTo("closed closed");
        });
  }

  @Test
  void aResultWaitsUntilTheWindowIsShown() throws Exception {
    event(() -> panelScope.start(Task.value("photo")).onSuccess(log::add));
    assertThat(log).isEmpty();
    event(() -> frame.setVisible(true));
    assertThat(next()).isEqualTo("photo");
  }

  @Test
  void disposingCancelsWorkAndDropsQueuedResults() throws Exception {
    Job<Object> endless =
        get(
            () -> {
              frame.setVisible(true);
              panelScope.start(Task.value("photo")).onSuccess(log::add);
              Job<Object> job = frameScope.start(Task.fromCallback(completer -> {}));
              frame.dispose();
              return job;
            });
    assertThat(endless.status()).isEqualTo(Job.Status.CANCELLED);
    assertThat(log).isEmpty();
  }

  @Test
  void disposingAWindowThatWasNeverShownClosesItsScopes() throws Exception {
    event(frame::dispose);
    assertThat(get(this::states)).isEqualTo("closed closed");
  }

  @Test
  void disposingAnOwnerClosesItsDialogsScope() throws Exception {
    Scope dialogScope = get(() -> SwingScopes.of(new JDialog(frame)));
    event(frame::dispose);
    assertThat(get(dialogScope::isClosed)).isTrue();
  }

  @Test
  void aWindowMayBeShownAndDisposedFromAnotherThread() throws Exception {
    frame.setVisible(true);
    assertThat(get(this::states)).isEqualTo("active active");
    frame.dispose();
    assertThat(get(this::states)).isEqualTo("closed closed");
  }

  @Test
  void aWindowShownAgainAfterDisposalGetsANewScope() throws Exception {
    event(
        () -> {
          frame.setVisible(true);
          assertThat(SwingScopes.of(frame)).isSameAs(frameScope);
          frame.dispose();
          frameScope = SwingScopes.of(frame);
        });
    event(() -> frame.setVisible(true));
    assertThat(get(this::states)).isEqualTo("active closed");
  }

  @Test
  void aMovedComponentKeepsItsScopeAndABackgroundTabIsPaused() throws Exception {
    event(() -> frame.setVisible(true));
    JTabbedPane tabs = get(JTabbedPane::new);
    event(
        () -> {
          frame.add(tabs);
          tabs.add("first", new JPanel());
          tabs.add("second", panel);
        });
    assertThat(get(this::states)).isEqualTo("active paused");
    event(() -> tabs.setSelectedIndex(1));
    assertThat(get(this::states)).isEqualTo("active active");
  }

  @Test
  void aComponentMovedToAnotherWindowFollowsThatOne() throws Exception {
    event(() -> frame.setVisible(true));
    JFrame other = get(JFrame::new);
    event(
        () -> {
          other.add(panel);
          other.setVisible(true);
          frame.dispose();
        });
    String afterMove = get(this::states);
    event(other::dispose);
    assertThat(afterMove).isEqualTo("closed active");
    assertThat(get(this::states)).isEqualTo("closed closed");
  }

  @Test
  void aRemovedComponentsScopeClosesAndLeavesNoListener() throws Exception {
    event(() -> frame.setVisible(true));
    int listeners = frame.getHierarchyListeners().length;
    event(() -> frame.remove(panel));
    assertThat(get(this::states)).isEqualTo("active closed");
    assertThat(panel.getHierarchyListeners()).isEmpty();
    assertThat(frame.getHierarchyListeners()).hasSize(listeners - 1);
  }

  @Test
  void resultsKeepArrivingWhileAListenerShowsAModalDialog() throws Exception {
    event(
        () -> {
          frame.setVisible(true);
          JDialog modal = new JDialog(frame, true);
          frameScope
              .start(Task.value("first"))
              .onSuccess(
                  first -> {
                    frameScope.start(Task.call(() -> "second")).onFinished(modal::dispose);
                    modal.setVisible(true);
                    log.add("dismissed");
                  });
        });
    assertThat(next()).isEqualTo("dismissed");
  }

  @Test
  void theDocumentedPanelCountsLines(@TempDir Path folder) throws Exception {
    File file = Files.writeString(folder.resolve("a"), "1\n2\n3\n").toFile();
    event(
        () -> {
          LineCountPanel counter = new LineCountPanel();
          counter.result.addPropertyChangeListener("text", change -> log.add(change.getNewValue()));
          frame.add(counter);
          frame.setVisible(true);
          counter.count(List.of(file, file));
        });
    assertThat(next()).isEqualTo("Lines: [3, 3]");
  }
}
