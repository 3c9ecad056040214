package dev.errand.stress.races;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.errand.compat.AsyncTask;
import dev.errand.compat.AsyncTasks;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/** An executed {@link AsyncTask} whose body and callbacks wait for an actor. */
final class DropIn extends AsyncTask<Runnable, Void, String> {
  /** The drop-in has one UI thread for the process, which a task fixes when it is executed. */
  private static final Object CHOOSING_UI = new Object();

  final Inbox pool = new Inbox();
  final BorrowedUi ui = new BorrowedUi();
  final Log heard = new Log();

  DropIn(Runnable body) {
    synchronized (CHOOSING_UI) {
      AsyncTasks.setUiThread(ui);
      executeOnExecutor(pool, body);
    }
  }

  @Override
  protected String doInBackground(Runnable... bodies) {
    bodies[0].run();
    return "value";
  }

  @Override
  protected void onPostExecute(String result) {
    heard.add("onPostExecute " + result);
  }

  @Override
  protected void onCancelled(String result) {
    heard.add("onCancelled " + result);
  }

  /** Returns what {@code get} gives or throws, without waiting. */
  String poll() {
    try {
      return get(0, SECONDS);
    } catch (CancellationException
        | ExecutionException
        | InterruptedException
        | TimeoutException e) {
      return e.getClass().getSimpleName();
    }
  }
}
