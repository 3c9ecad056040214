package dev.errand.swing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.errand.Environment;
import dev.errand.Key;
import dev.errand.Scope;
import dev.errand.Task;
import java.awt.EventQueue;
import javax.swing.JLabel;
import org.junit.jupiter.api.Test;

/** What needs no display. */
final class SwingScopesTest extends SwingFixture {
  @Test
  void bodiesRunInTheBackgroundAndListenersOnTheEventThread() throws Exception {
    event(
        () ->
            Scope.create(SwingScopes.uiThread())
                .start(Task.call(EventQueue::isDispatchThread))
                .onSuccess(inBody -> log.add(inBody + " " + EventQueue.isDispatchThread())));
    assertThat(next()).isEqualTo("false true");
  }

  @Test
  void theWrongThreadIsToldWhatToDo() {
    assertThatIllegalStateException()
        .isThrownBy(() -> SwingScopes.of(new JLabel()))
        .withMessageContaining("invokeLater");
  }

  @Test
  void awaitOnTheEventThreadThrows() throws Exception {
    event(
        () -> {
          SwingScopes.of(new JLabel());
          assertThatIllegalStateException().isThrownBy(() -> Task.call(() -> 1).await());
        });
  }

  @Test
  void closingAScopeByHandFreesItsComponent() throws Exception {
    event(
        () -> {
          JLabel label = new JLabel();
          SwingScopes.of(label).close();
          assertThat(label.getHierarchyListeners()).isEmpty();
          assertThat(SwingScopes.of(label).isClosed()).isFalse();
        });
  }

  @Test
  void strictModeFindsABodyThatHoldsAComponent() throws Exception {
    event(
        () -> {
          JLabel label = new JLabel();
          try (Scope scope = SwingScopes.of(label, Environment.defaults().withStrictMode(true))) {
            assertThatIllegalStateException()
                .isThrownBy(
                    () -> scope.slot(Key.<String>named("a")).start(Task.call(label::getText)))
                .withMessageContaining("JLabel");
          }
        });
  }
}
