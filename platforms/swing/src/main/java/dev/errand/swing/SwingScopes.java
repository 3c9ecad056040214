package dev.errand.swing;

import static java.util.Objects.requireNonNull;

import dev.errand.Environment;
import dev.errand.Scope;
import dev.errand.UiThread;
import java.awt.Component;

/** Scopes that follow Swing windows and components. */
public final class SwingScopes {
  private static final Environment DEFAULTS = adapt(Environment.defaults());

  private SwingScopes() {}

  /** Returns Swing's event dispatch thread. Any thread may call it. */
  public static UiThread uiThread() {
    return EventThread.INSTANCE;
  }

  /**
   * Returns the scope of a window or component. Call it on the event thread, as early as the
   * component's constructor.
   *
   * <p>The scope is active while the component is showing and paused while it is not. It closes
   * when the component's window is disposed, or when the component is taken out of a displayable
   * window and not put back into one during the same event. Until then every call returns the same
   * scope; after that, a new one.
   */
  public static Scope of(Component component) {
    return scopeOf(component, DEFAULTS);
  }

  /**
   * As {@link #of(Component)}, with the pool, reporter and other settings of {@code environment} if
   * this call makes the scope. Its UI thread becomes the event thread, and strict mode treats every
   * {@link Component} as a screen. Call it on the event thread.
   */
  public static Scope of(Component component, Environment environment) {
    return scopeOf(component, adapt(requireNonNull(environment, "environment")));
  }

  private static Scope scopeOf(Component component, Environment environment) {
    requireNonNull(component, "component");
    EventThread.INSTANCE.check("SwingScopes.of()");
    return ComponentFollower.scopeOf(component, environment);
  }

  private static Environment adapt(Environment environment) {
    return environment.withUiThread(EventThread.INSTANCE).withScreenTypes(Component.class);
  }
}
