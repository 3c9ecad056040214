package app;

import android.app.*;
import android.content.*;
import android.os.*;
import android.view.*;
import android.widget.*;
import java.lang.ref.WeakReference;
import java.util.*;

class Load extends AsyncTask<Void, Integer, String> {
  Listener listener;

  protected String doInBackground(Void... v) {
    onProgressUpdate(1); // finding: onProgressUpdate() of Load
    onPostExecute("overload", 2);
    return super.doInBackground(v);
  }

  protected void onProgressUpdate(Integer... percent) {}
  protected void onPostExecute(String s) { super.onPostExecute(s); listener.onPostExecute(s); }
  void onPostExecute(String s, int code) {}
  protected void onCancelled(String s) { onCancelled(); }

  interface Listener { void onPostExecute(String s); }
}

class Caller {
  void run(Load load) {
    new Load().doInBackground(); // finding
    load.onPostExecute("x"); // finding
  }
}
