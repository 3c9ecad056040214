package dev.errand.androidx;

import static dev.errand.robolectric.Waits.idle;

import android.os.Bundle;
import android.view.LayoutInflater;
import android.view.View;
import android.view.ViewGroup;
import android.widget.TextView;
import androidx.fragment.app.Fragment;
import androidx.fragment.app.FragmentActivity;
import dev.errand.Key;
import java.util.ArrayList;
import java.util.List;

/** An Activity with one container for fragments. */
public class Host extends FragmentActivity {
  static final Key<String> PHOTO = Key.named("photo");
  static final String PAGE = "page";

  /** A Fragment that shows the photo in its view, and notes each result that reaches it. */
  public static class Page extends Fragment {
    final List<String> shown = new ArrayList<>();

    @Override
    public void onCreate(Bundle state) {
      super.onCreate(state);
      LifecycleScopes.of(this).slot(PHOTO).onSuccess(photo -> shown.add("fragment: " + photo));
    }

    @Override
    public View onCreateView(LayoutInflater inflater, ViewGroup parent, Bundle state) {
      TextView view = new TextView(requireContext());
      LifecycleScopes.ofView(this)
          .slot(PHOTO)
          .onSuccess(view::setText)
          .onSuccess(photo -> shown.add("view: " + photo));
      return view;
    }

    String text() {
      return ((TextView) requireView()).getText().toString();
    }
  }

  Page page() {
    return (Page) getSupportFragmentManager().findFragmentByTag(PAGE);
  }

  Page add(Page page, String tag) {
    getSupportFragmentManager().beginTransaction().add(android.R.id.content, page, tag).commitNow();
    return page;
  }

  void remove(Fragment fragment) {
    getSupportFragmentManager().beginTransaction().remove(fragment).commitNow();
  }

  /** Puts whatever is showing on the back stack. */
  void goForward() {
    getSupportFragmentManager()
        .beginTransaction()
        .replace(android.R.id.content, new Fragment())
        .addToBackStack(null)
        .commit();
    getSupportFragmentManager().executePendingTransactions();
  }

  void goBack() {
    getSupportFragmentManager().popBackStackImmediate();
    idle();
  }
}
