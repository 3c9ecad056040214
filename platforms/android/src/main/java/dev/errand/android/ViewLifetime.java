package dev.errand.android;

import android.app.Activity;
import android.content.Context;
import android.content.ContextWrapper;
import android.view.View;
import dev.errand.Scope;
import dev.errand.Subscription;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** One stay of a View in a window. Confined to the main thread. */
final class ViewLifetime implements View.OnAttachStateChangeListener {
  /**
   * The values are weak because a scope's listeners refer to the key. The View itself holds its
   * scope, through this listener. A keyed tag would need a resource ID, which a jar cannot have.
   */
  private static final Map<View, WeakReference<Scope>> SCOPES = new WeakHashMap<>();

  private final Scope scope;

  private ViewLifetime(Scope scope) {
    this.scope = scope;
  }

  static Scope scopeOf(View view) {
    Scope scope = find(view);
    return scope != null ? scope : begin(view);
  }

  static void end(View view) {
    Scope scope = find(view);
    if (scope != null) {
      scope.close();
    }
  }

  private static @Nullable Scope find(View view) {
    WeakReference<Scope> known = SCOPES.get(view);
    return known == null ? null : known.get();
  }

  private static Scope begin(View view) {
    // No screen types: these slots end with the View, so a body may refer to it.
    Scope scope = Scope.create(AndroidEnvironment.get(view.getContext()));
    ViewLifetime lifetime = new ViewLifetime(scope);
    SCOPES.put(view, new WeakReference<>(scope));
    view.addOnAttachStateChangeListener(lifetime);
    scope.onClose(
        () -> {
          SCOPES.remove(view);
          view.removeOnAttachStateChangeListener(lifetime);
        });
    if (!view.isAttachedToWindow()) {
      scope.pause();
    }

    // A row that is bound but never shown gets no detach. A View that is shown although its
    // Activity is gone has been moved to another window, and will get one.
    Activity activity = activityOf(view.getContext());
    if (activity != null && !(activity.isDestroyed() && view.isAttachedToWindow())) {
      Subscription withActivity = AndroidScopes.of(activity).onClose(scope::close);
      scope.onClose(withActivity::close);
    }
    return scope;
  }

  private static @Nullable Activity activityOf(Context context) {
    while (context instanceof ContextWrapper && !(context instanceof Activity)) {
      context = ((ContextWrapper) context).getBaseContext();
    }
    return context instanceof Activity ? (Activity) context : null;
  }

  @Override
  public void onViewAttachedToWindow(View view) {
    scope.resume();
  }

  @Override
  public void onViewDetachedFromWindow(View view) {
    scope.close();
  }
}
