package dev.errand.swing;

import dev.errand.Environment;
import dev.errand.Scope;
import java.awt.Component;
import java.awt.Window;
import java.awt.event.HierarchyEvent;
import java.awt.event.HierarchyListener;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/**
 * Pauses, resumes and closes a scope along with a component. Its state belongs to the event thread.
 *
 * <p>It uses hierarchy events, which AWT sends inside the call that makes the change. Window and
 * component events are queued, and a delivery could slip in ahead of them.
 */
final class ComponentFollower implements HierarchyListener {
  private final Component component;
  private final Scope scope;
  private final HierarchyListener disposalListener = this::onWindowChanged;

  /** The window that the component is in, or is. */
  private @Nullable Window window;

  private boolean hasBeenDisplayable;

  private ComponentFollower(Component component, Scope scope) {
    this.component = component;
    this.scope = scope;
  }

  static Scope scopeOf(Component component, Environment environment) {
    for (HierarchyListener listener : component.getHierarchyListeners()) {
      if (listener instanceof ComponentFollower) {
        return ((ComponentFollower) listener).scope;
      }
    }
    ComponentFollower follower = new ComponentFollower(component, Scope.create(environment));
    component.addHierarchyListener(follower);
    follower.scope.onClose(follower::detach);
    follower.update();
    return follower.scope;
  }

  @Override
  public void hierarchyChanged(HierarchyEvent event) {
    // Many programs call setVisible() from main(), and the event comes on the caller's thread.
    if (EventThread.INSTANCE.isCurrent()) {
      update();
    } else {
      EventThread.INSTANCE.execute(this::update);
    }
  }

  private void update() {
    if (scope.isClosed()) {
      return;
    }
    watch(
        component instanceof Window
            ? (Window) component
            : SwingUtilities.getWindowAncestor(component));
    if (component.isShowing()) {
      scope.resume();
    } else {
      scope.pause();
    }
    if (component.isDisplayable()) {
      hasBeenDisplayable = true;
    } else if (hasBeenDisplayable) {
      // Moving a component removes it first, so wait and see whether it comes back.
      EventThread.INSTANCE.execute(this::closeIfRemoved);
    }
  }

  private void closeIfRemoved() {
    if (!component.isDisplayable()) {
      scope.close();
    }
  }

  private void onWindowChanged(HierarchyEvent event) {
    // dispose() does its work on the event thread, whichever thread calls it.
    if ((event.getChangeFlags() & HierarchyEvent.DISPLAYABILITY_CHANGED) != 0
        && !event.getComponent().isDisplayable()
        && EventThread.INSTANCE.isCurrent()) {
      scope.close();
    }
  }

  private void watch(@Nullable Window newWindow) {
    if (newWindow == window) {
      return;
    }
    if (window != null) {
      window.removeHierarchyListener(disposalListener);
    }
    if (newWindow != null) {
      newWindow.addHierarchyListener(disposalListener);
    }
    window = newWindow;
  }

  private void detach() {
    component.removeHierarchyListener(this);
    watch(null);
  }
}
