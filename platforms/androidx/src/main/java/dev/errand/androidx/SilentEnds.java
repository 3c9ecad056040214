package dev.errand.androidx;

import androidx.fragment.app.Fragment;
import androidx.fragment.app.FragmentActivity;
import androidx.fragment.app.FragmentManager;
import androidx.lifecycle.Lifecycle;
import androidx.lifecycle.LifecycleEventObserver;
import androidx.lifecycle.LifecycleOwner;
import dev.errand.Scope;
import dev.errand.Subscription;
import dev.errand.android.LooperThread;

/** The two ways in which a Fragment or its view ends with no ON_DESTROY. Main thread only. */
final class SilentEnds {
  private SilentEnds() {}

  /**
   * A view's lifecycle gets ON_DESTROY only if it had ON_CREATE, which comes well after {@code
   * onCreateView}. Watches for the view's end until {@code scope} closes.
   */
  static void onViewDestroyed(Fragment fragment, Scope scope, Runnable action) {
    FragmentManager.FragmentLifecycleCallbacks callbacks =
        new FragmentManager.FragmentLifecycleCallbacks() {
          @Override
          public void onFragmentViewDestroyed(FragmentManager manager, Fragment destroyed) {
            if (destroyed.equals(fragment)) {
              action.run();
            }
          }
        };
    FragmentManager manager = fragment.getParentFragmentManager();
    manager.registerFragmentLifecycleCallbacks(callbacks, /* recursive= */ false);
    scope.onClose(() -> manager.unregisterFragmentLifecycleCallbacks(callbacks));
  }

  /**
   * If an Activity finishes in {@code onCreate}, the Fragments of its layout's {@code <fragment>}
   * tags are never destroyed. They stay attached to it, and so do their children.
   */
  static void closeIfAbandoned(Fragment fragment, Scope scope) {
    FragmentActivity activity = fragment.getActivity();
    if (activity != null && !scope.isClosed()) {
      activity.getLifecycle().addObserver(new HostWatch(activity, fragment, scope));
    }
  }

  private static final class HostWatch implements LifecycleEventObserver {
    private final Fragment fragment;
    private final Scope scope;
    private final Subscription untilClosed;

    HostWatch(FragmentActivity activity, Fragment fragment, Scope scope) {
      this.fragment = fragment;
      this.scope = scope;
      untilClosed = scope.onClose(() -> activity.getLifecycle().removeObserver(this));
    }

    @Override
    public void onStateChanged(LifecycleOwner activity, Lifecycle.Event event) {
      if (event == Lifecycle.Event.ON_DESTROY) {
        untilClosed.close(); // A retained Fragment's scope must not keep the old Activity.
        // Posted, because the Activity has yet to destroy its Fragments.
        LooperThread.main().execute(() -> closeIfStillOn(activity));
      }
    }

    private void closeIfStillOn(LifecycleOwner activity) {
      if (fragment.getActivity() == activity) {
        scope.close();
      }
    }
  }
}
