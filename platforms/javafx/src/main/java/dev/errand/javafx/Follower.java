package dev.errand.javafx;

import dev.errand.Environment;
import dev.errand.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javafx.beans.InvalidationListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/**
 * Pauses, resumes and closes a scope along with a window or node. JavaFX has no public property for
 * whether a node is on screen, so this watches each link from the node up to its window, and starts
 * over whenever one changes. Its state belongs to the FX thread.
 */
final class Follower {
  /** A window or a node. */
  private final Object owner;

  private final Scope scope;
  private final List<ObservableValue<?>> watched = new ArrayList<>();
  private final InvalidationListener listener = changed -> onChange();

  /** The last window in which the owner was showing. */
  private @Nullable Window shownIn;

  private boolean inShowingWindow;

  private Follower(Object owner, Scope scope) {
    this.owner = owner;
    this.scope = scope;
  }

  static Scope scopeOf(Object owner, Map<Object, Object> properties, Environment environment) {
    if (properties.get(Follower.class) instanceof Scope existing) {
      return existing;
    }
    Scope scope = Scope.create(environment);
    Follower follower = new Follower(owner, scope);
    properties.put(Follower.class, scope);
    scope.onClose(
        () -> {
          properties.remove(Follower.class);
          follower.unwatchAll();
        });
    follower.update();
    return scope;
  }

  private void onChange() {
    // Any thread may change a node that is not yet in a showing window.
    if (FxThread.INSTANCE.isCurrent()) {
      update();
    } else {
      FxThread.INSTANCE.execute(this::update);
    }
  }

  private void update() {
    if (scope.isClosed()) {
      return;
    }
    unwatchAll();
    Window window = owner instanceof Node node ? watchWindowOf(node) : (Window) owner;
    inShowingWindow = window != null && watch(window.showingProperty());
    if (inShowingWindow && (!(owner instanceof Node node) || watchVisibilityOf(node))) {
      scope.resume();
    } else {
      scope.pause();
    }

    if (inShowingWindow) {
      shownIn = window;
    } else if (window != null && window.equals(shownIn)) {
      scope.close();
    } else if (shownIn != null) {
      // Moving a node removes it first, so wait and see whether it comes back.
      FxThread.INSTANCE.execute(this::closeIfRemoved);
    }
  }

  private void closeIfRemoved() {
    if (!inShowingWindow) {
      scope.close();
    }
  }

  private @Nullable Window watchWindowOf(Node node) {
    Scene scene = watch(node.sceneProperty());
    return scene == null ? null : watch(scene.windowProperty());
  }

  private boolean watchVisibilityOf(Node start) {
    for (Node node = start; node != null; node = watch(node.parentProperty())) {
      if (!watch(node.visibleProperty())) {
        return false;
      }
    }
    return true;
  }

  /** Returns the value. Reading it matters: a property fires again only once it has been read. */
  private <V> V watch(ObservableValue<V> property) {
    property.addListener(listener);
    watched.add(property);
    return property.getValue();
  }

  private void unwatchAll() {
    for (ObservableValue<?> property : watched) {
      property.removeListener(listener);
    }
    watched.clear();
  }
}
