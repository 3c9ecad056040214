package app;

import android.app.Activity;
import android.os.AsyncTask;

/** Whoever supplies these tasks may cancel them. */
abstract class Handed extends Activity {
  abstract AsyncTask<Void, Void, Void> current();

  AsyncTask<Void, Void, Void> prepared(AsyncTask<Void, Void, Void> task) { return task; }

  void start() {
    current().execute();
    prepared(current()).execute();
  }
}
