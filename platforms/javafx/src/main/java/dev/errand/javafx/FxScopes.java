package dev.errand.javafx;

import static java.util.Objects.requireNonNull;

import dev.errand.Environment;
import dev.errand.Scope;
import dev.errand.UiThread;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.stage.Window;

/**
 * Scopes that follow JavaFX windows and nodes. Until its scope closes, a window or node always
 * gives the same one; after that, a new one.
 */
public final class FxScopes {
  private FxScopes() {}

  /** Returns the JavaFX Application Thread. Any thread may call it. */
  public static UiThread uiThread() {
    return FxThread.INSTANCE;
  }

  /**
   * Returns the scope of a window. It is paused until the window is shown, and closes when the
   * window is hidden, which in JavaFX is the same as closed. Call it on the FX thread.
   */
  public static Scope of(Window window) {
    return of(window, Environment.defaults());
  }

  /**
   * As {@link #of(Window)}, with the pool, reporter and other settings of {@code environment} if
   * this call makes the scope. Its UI thread becomes the FX thread, and strict mode treats windows,
   * scenes and nodes as screens. Call it on the FX thread.
   */
  public static Scope of(Window window, Environment environment) {
    requireNonNull(window, "window");
    FxThread.INSTANCE.check("FxScopes.of()");
    return Follower.scopeOf(window, window.getProperties(), adapt(environment));
  }

  /**
   * Returns the scope of a node. Call it on the FX thread, as early as a controller's {@code
   * initialize()}.
   *
   * <p>The scope is active while the node and all its parents are visible in a showing window, and
   * paused otherwise. It closes when that window is hidden, or when the node is taken out of it and
   * not put back into a showing window during the same event.
   */
  public static Scope of(Node node) {
    return of(node, Environment.defaults());
  }

  /**
   * As {@link #of(Node)}, with an environment as in {@link #of(Window, Environment)}. Call it on
   * the FX thread.
   */
  public static Scope of(Node node, Environment environment) {
    requireNonNull(node, "node");
    FxThread.INSTANCE.check("FxScopes.of()");
    return Follower.scopeOf(node, node.getProperties(), adapt(environment));
  }

  private static Environment adapt(Environment environment) {
    return requireNonNull(environment, "environment")
        .withUiThread(FxThread.INSTANCE)
        .withScreenTypes(Window.class, Scene.class, Node.class);
  }
}
