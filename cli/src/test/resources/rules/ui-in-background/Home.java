package app;

import android.app.*;
import android.content.*;
import android.os.*;
import android.view.*;
import android.widget.*;
import java.lang.ref.WeakReference;
import java.util.*;

class Home extends Activity {
  TextView label;
  ProgressDialog dialog;

  void showError() { Toast.makeText(this, "failed", 0).show(); }

  class Load extends AsyncTask<Void, Void, Void> {
    protected Void doInBackground(Void... v) {
      label.setText("loading"); // finding: setText() on a View
      ((EditText) findViewById(1)).getText(); // finding
      Toast.makeText(Home.this, "x", 0).show(); // finding: on a toast
      dialog.setMessage("half"); // finding: on a dialog
      showError(); // finding: calls showError()
      label.post(() -> label.setText("fine"));
      runOnUiThread(new Runnable() { public void run() { showError(); } });
      dialog.dismiss();
      label.getContext();
      label.postInvalidate();
      TextView offScreen = new TextView(Home.this);
      offScreen.setText("fine");
      Note label = new Note();
      label.setText("not a view");
      return null;
    }

    protected void onPostExecute(Void v) { label.setText("done"); }
  }

  static class Note { void setText(String text) {} }
}
