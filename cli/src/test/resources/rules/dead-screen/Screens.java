package app;

import android.app.*;
import android.content.*;
import android.os.*;
import android.view.*;
import android.widget.*;
import java.lang.ref.WeakReference;
import java.util.*;

class Home extends Activity {
  ProgressDialog dialog;
  TextView label;
  boolean gone;

  protected void onDestroy() { gone = true; }

  void next() { getFragmentManager().beginTransaction().replace(1, new Page()).commit(); }

  class Dismisses extends AsyncTask<Void, Void, Void> {
    protected void onPreExecute() { dialog.show(); }
    protected void onPostExecute(Void v) { dialog.dismiss(); } // finding: dismisses a dialog
  }
  class Builds extends AsyncTask<Void, Void, Void> {
    protected void onPostExecute(Void v) { new AlertDialog.Builder(Home.this).setTitle("x").show(); } // finding
  }
  class Commits extends AsyncTask<Void, Void, Void> {
    protected void onPostExecute(Void v) { next(); } // finding: calls next(), which commits
  }
  class ChecksTooLate extends AsyncTask<Void, Void, Void> {
    protected void onPostExecute(Void v) {
      dialog.dismiss(); // finding
      if (isFinishing()) return;
    }
  }
  class Checks extends AsyncTask<Void, Void, Void> {
    protected void onPostExecute(Void v) {
      if (isFinishing() || isDestroyed()) return;
      next();
    }
    protected void onProgressUpdate(Void... v) { if (!gone) dialog.show(); }
    protected void onCancelled() {
      try { dialog.dismiss(); } catch (IllegalArgumentException e) {}
    }
  }
  class AsksAHelper extends AsyncTask<Void, Void, Void> {
    protected void onPostExecute(Void v) { if (Windows.canShow(Home.this)) dialog.show(); }
    protected void onCancelled() { if (Network.isUp(Home.this)) dialog.show(); } // finding
  }
  class OnlyAView extends AsyncTask<Void, Void, Void> {
    protected void onPostExecute(Void v) { label.setText(getString(1)); }
  }
  static class Collectable extends AsyncTask<Void, Void, Void> {
    WeakReference<Home> home;
    protected void onPostExecute(Void v) { home.get().label.setText("done"); } // finding: weakly held
    protected void onCancelled() {
      Home found = home.get();
      found.finish(); // finding: weakly held
    }
    protected void onProgressUpdate(Void... v) {
      Home found = home.get();
      if (found != null) found.label.setText("half");
    }
  }
  static class Blind extends AsyncTask<Void, Void, Void> {
    WeakReference<Home> home;
    protected void onPostExecute(Void v) { home.get().setTitle("done"); } // finding
  }
}

class Page extends Fragment {
  AsyncTask<Void, Void, Void> load = new Cancelled();

  public void onDestroyView() { stop(); }

  void stop() { load.cancel(true); }

  void bind() { AsyncTasks.bind(new Bound(), scope).execute(); }

  class Cancelled extends AsyncTask<Void, Void, Void> {
    protected void onPostExecute(Void v) { getActivity().finish(); }
  }
  class Bound extends AsyncTask<Void, Void, Void> {
    protected void onPostExecute(Void v) { getActivity().finish(); }
  }
  class Detached extends AsyncTask<Void, Void, Void> {
    protected void onPostExecute(Void v) { Toast.makeText(getActivity(), "x", 0).show(); } // finding: getActivity()
  }
  static class NotNullIsNotAttached extends AsyncTask<Void, Void, Void> {
    WeakReference<Page> page;
    protected void onPostExecute(Void v) {
      Page found = page.get();
      if (found != null) found.getString(1); // finding: getString() on the Fragment
    }
  }
  static class Attached extends AsyncTask<Void, Void, Void> {
    WeakReference<Page> page;
    protected void onPostExecute(Void v) {
      Page found = page.get();
      if (found != null && found.isAdded()) found.getString(1);
    }
    protected void onCancelled() {
      Page found = page.get();
      Context context = found == null ? null : found.getContext();
      if (context != null) found.getString(1);
    }
  }
}
