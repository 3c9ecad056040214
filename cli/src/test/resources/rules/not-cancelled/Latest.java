package app;

import android.app.Activity;
import android.os.AsyncTask;

class Latest extends Activity {
  private AsyncTask<?, ?, ?> current;
  private AsyncTask<?, ?, ?> remembered;

  class Cancelled extends AsyncTask<Void, Void, Void> {
    protected void onPreExecute() { current = this; }
  }

  class Remembered extends AsyncTask<Void, Void, Void> {
    protected void onPreExecute() { remembered = this; }
  }

  void start() {
    new Cancelled().execute();
    new Remembered().execute(); // finding
  }

  protected void onStop() { current.cancel(true); }
}
