package app;

import android.app.*;
import android.content.*;
import android.os.*;
import android.view.*;
import android.widget.*;
import java.lang.ref.WeakReference;
import java.util.*;

class Home extends BaseScreen {
  class Inner extends AsyncTask<Void, Void, Void> {} // finding: the Activity Home as its outer instance
  static class Nested extends AsyncTask<Void, Void, Void> {}
  static class Weak extends AsyncTask<View, Void, Void> {
    WeakReference<Home> home;
    List<WeakReference<View>> views;
    static Context shared;
  }
  static class Lists extends AsyncTask<Void, Void, Void> { // finding: a View (TextView) in the field rows
    List<TextView> rows;
  }
  static class Model extends AsyncTask<Void, Void, Void> { // finding: a ViewModel
    androidx.lifecycle.ViewModel model;
  }
  static class Generic extends Holder<Home> {} // finding: in the field target, inherited from Holder
  static class Plain extends Holder<String> {}

  @SuppressWarnings("errand:leak")
  class Silenced extends AsyncTask<Void, Void, Void> {}
  @SuppressWarnings({"unused", "errand:dead-screen"})
  class OtherRuleSilenced extends AsyncTask<Void, Void, Void> {} // finding
  static class FieldSilenced extends AsyncTask<Void, Void, Void> {
    @SuppressWarnings("leak") View view;
  }

  void start() {
    new AsyncTask<Void, Void, Void>() {}.execute(); // finding
    class Local extends AsyncTask<Void, Void, Void> {} // finding
    new Saver(getApplicationContext()).execute();
    new Loader(getApplicationContext()).execute();
    new Loader(this).execute();
  }

  static void show(Context context, TextView label, String text) {
    new AsyncTask<Void, Void, Void>() { // finding: in the captured variable label
      protected void onPostExecute(Void v) { label.setText(text); }
    }.execute();
    Context app = context.getApplicationContext();
    new AsyncTask<Void, Void, Void>() {
      protected Void doInBackground(Void... v) { app.deleteFile(text); return null; }
    }.execute();
  }
}
