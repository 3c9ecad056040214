package app;

import android.app.*;
import android.content.*;
import android.os.*;
import android.view.*;
import android.widget.*;
import java.lang.ref.WeakReference;
import java.util.*;

class Load extends AsyncTask<Void, Void, String> {
  protected void onPostExecute(String s) { get(); }
}

class Home extends Activity {
  Load load;

  protected void onCreate(Bundle state) {
    new Load().execute().get(); // finding: waits for Load
    load.get(1, SECONDS); // finding
    if (load.getStatus() == AsyncTask.Status.FINISHED) load.get();
    reference.get();
    helper();
    new Thread(() -> { load.get(); offThread(); }).start();
    pool.execute(new Runnable() { public void run() { load.get(); } });
    runOnUiThread(() -> load.get()); // finding
    new Handler().post(() -> load.get()); // finding
    new Handler(worker.getLooper()).post(() -> load.get());
  }

  private void helper() { load.get(); } // finding

  private void offThread() { load.get(); }

  @WorkerThread void annotated() { load.get(); }

  class Outer extends AsyncTask<Void, Void, Void> {
    protected Void doInBackground(Void... v) { load.get(); return null; }
    protected void onPostExecute(Void v) { load.get(); } // finding
  }
}

class UnknownThread {
  String read() { return new Load().execute().get(); }
}
