package dev.errand.androidx;

import static java.util.Objects.requireNonNull;

import android.app.Activity;
import android.app.Application;
import android.app.Dialog;
import android.os.Looper;
import android.view.View;
import androidx.fragment.app.Fragment;
import androidx.lifecycle.AndroidViewModel;
import androidx.lifecycle.LifecycleOwner;
import androidx.lifecycle.ViewModel;
import dev.errand.Environment;
import dev.errand.Scope;
import dev.errand.android.AndroidEnvironment;
import dev.errand.android.AndroidScopes;
import org.jspecify.annotations.Nullable;

/** The scope of an AndroidX Activity, Fragment, ViewModel or any other lifecycle owner. */
public final class LifecycleScopes {
  private static final WeakScopes<ViewModel> VIEW_MODELS = new WeakScopes<>();

  private LifecycleScopes() {}

  /**
   * Returns the owner's scope, the same on every call. It is active while the owner is started.
   *
   * <ul>
   *   <li>An Activity's is that of {@link AndroidScopes#of(Activity)}.
   *   <li>A Fragment's, or that of any other owner of ViewModels, is handed over to the owner's
   *       next instance for as long as those ViewModels live. For work that touches a Fragment's
   *       views, use {@link #ofView}.
   *   <li>A Service's is that of {@link AndroidScopes#of(android.app.Service)}, and closes by
   *       itself.
   *   <li>Any other closes when its owner is destroyed.
   * </ul>
   *
   * <p>Call it on the main thread.
   *
   * @throws IllegalStateException if the owner is an Activity or Fragment that is not attached
   */
  public static Scope of(LifecycleOwner owner) {
    requireNonNull(owner, "owner");
    checkThread();
    return owner instanceof Activity
        ? AndroidScopes.of((Activity) owner)
        : OwnerLifetime.scopeOf(owner, owner instanceof Fragment ? (Fragment) owner : null);
  }

  /**
   * Returns the scope of the Fragment's present view, which is that of its {@link
   * Fragment#getViewLifecycleOwner view lifecycle owner}. When the view is destroyed, by a rotation
   * or by going on the back stack, it is handed over to the next view. It closes when the Fragment
   * is gone for good. Call it on the main thread, from {@code onCreateView} to {@code
   * onDestroyView}.
   *
   * @throws IllegalStateException if the Fragment has no view
   */
  public static Scope ofView(Fragment fragment) {
    requireNonNull(fragment, "fragment");
    checkThread();
    return OwnerLifetime.scopeOf(fragment.getViewLifecycleOwner(), fragment);
  }

  /**
   * Returns the ViewModel's scope, the same on every call. It is active until the ViewModel is
   * cleared, and then closes. Make the first call in a field's initializer: in Lifecycle 2.6, a
   * ViewModel does not tell a latecomer that it was cleared. Any thread may call it.
   */
  public static Scope of(ViewModel viewModel) {
    requireNonNull(viewModel, "viewModel");
    synchronized (VIEW_MODELS) {
      Scope scope = VIEW_MODELS.get(viewModel);
      if (scope == null) {
        Application application =
            viewModel instanceof AndroidViewModel
                ? ((AndroidViewModel) viewModel).getApplication()
                : null;
        scope = outlivingScreens(application);
        VIEW_MODELS.put(viewModel, scope);
        viewModel.addCloseable(scope::close);
      }
      return scope;
    }
  }

  /** Returns a new scope whose slots outlive screens, so that strict mode looks for them. */
  static Scope outlivingScreens(@Nullable Application application) {
    Environment environment =
        application == null ? AndroidEnvironment.get() : AndroidEnvironment.get(application);
    return Scope.create(
        environment.withScreenTypes(Activity.class, View.class, Dialog.class, Fragment.class));
  }

  private static void checkThread() {
    if (Looper.myLooper() != Looper.getMainLooper()) {
      throw new IllegalStateException(
          "A lifecycle's scope is for the main thread only, but this is thread \""
              + Thread.currentThread().getName()
              + "\". Post to the main thread first, or use task.await() or task.submit().");
    }
  }
}
