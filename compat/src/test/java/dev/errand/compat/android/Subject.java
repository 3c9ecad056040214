package dev.errand.compat.android;

import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * Either AsyncTask behind one type. The methods that both classes have implement this interface as
 * they are, and the two subclasses below differ only in the class that they extend.
 */
@SuppressWarnings("deprecation")
interface Subject {
  /** What the task does in its body and callbacks. */
  interface Script {
    String body(String[] params);

    void callback(String name, Object value);
  }

  boolean cancel(boolean interrupt);

  boolean isCancelled();

  Enum<?> getStatus();

  Object get(long timeout, TimeUnit unit) throws Exception;

  void start(String... params);

  void startOn(Executor executor, String... params);

  void publish(Integer... values);

  final class Platform extends android.os.AsyncTask<String, Integer, String> implements Subject {
    private final Script script;

    Platform(Script script) {
      this.script = script;
    }

    @Override
    public void start(String... params) {
      execute(params);
    }

    @Override
    public void startOn(Executor executor, String... params) {
      executeOnExecutor(executor, params);
    }

    @Override
    public void publish(Integer... values) {
      publishProgress(values);
    }

    @Override
    protected String doInBackground(String... params) {
      return script.body(params);
    }

    @Override
    protected void onPreExecute() {
      script.callback("onPreExecute", null);
    }

    @Override
    protected void onProgressUpdate(Integer... values) {
      script.callback("onProgressUpdate", values);
    }

    @Override
    protected void onPostExecute(String result) {
      script.callback("onPostExecute", result);
    }

    @Override
    protected void onCancelled(String result) {
      script.callback("onCancelled(result)", result);
      super.onCancelled(result);
    }

    @Override
    protected void onCancelled() {
      script.callback("onCancelled()", null);
    }
  }

  final class DropIn extends dev.errand.compat.AsyncTask<String, Integer, String>
      implements Subject {
    private final Script script;

    DropIn(Script script) {
      this.script = script;
    }

    @Override
    public void start(String... params) {
      execute(params);
    }

    @Override
    public void startOn(Executor executor, String... params) {
      executeOnExecutor(executor, params);
    }

    @Override
    public void publish(Integer... values) {
      publishProgress(values);
    }

    @Override
    protected String doInBackground(String... params) {
      return script.body(params);
    }

    @Override
    protected void onPreExecute() {
      script.callback("onPreExecute", null);
    }

    @Override
    protected void onProgressUpdate(Integer... values) {
      script.callback("onProgressUpdate", values);
    }

    @Override
    protected void onPostExecute(String result) {
      script.callback("onPostExecute", result);
    }

    @Override
    protected void onCancelled(String result) {
      script.callback("onCancelled(result)", result);
      super.onCancelled(result);
    }

    @Override
    protected void onCancelled() {
      script.callback("onCancelled()", null);
    }
  }
}
