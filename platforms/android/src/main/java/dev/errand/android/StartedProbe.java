package dev.errand.android;

import android.app.Activity;
import android.app.Fragment;
import android.app.FragmentManager;

/**
 * Finds out the state of an Activity whose callbacks were missed. The framework has no getter for
 * it, but brings a new fragment up to that state. This one is gone again before it can be saved.
 */
@SuppressWarnings("deprecation") // The framework's fragments are the ones that every Activity has.
final class StartedProbe {
  private StartedProbe() {}

  /** Must be called at the top of a Looper message, where no fragment transaction is under way. */
  static boolean isStartedAndUnsaved(Activity activity) {
    FragmentManager fragments = activity.getFragmentManager();
    Witness witness = new Witness();
    try {
      fragments.beginTransaction().add(witness, null).commit();
    } catch (IllegalStateException stateIsSaved) {
      return false; // FragmentManager.isStateSaved() needs API 26.
    }
    fragments.executePendingTransactions();
    fragments.beginTransaction().remove(witness).commitAllowingStateLoss();
    fragments.executePendingTransactions();
    return witness.started;
  }

  /** Public because a FragmentManager accepts no other kind. */
  public static final class Witness extends Fragment {
    private boolean started;

    @Override
    public void onStart() {
      super.onStart();
      started = true;
    }
  }
}
