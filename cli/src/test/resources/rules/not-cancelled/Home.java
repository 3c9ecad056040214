package app;

import android.app.*;
import android.content.*;
import android.os.*;
import android.view.*;
import android.widget.*;
import java.lang.ref.WeakReference;
import java.util.*;

class Load extends AsyncTask<Void, Void, Void> {}

class Home extends Activity {
  private Load forgotten, cancelled, aliased, handedOn;
  Load cancelledElsewhere, neverCancelled;
  final List<Load> running = new ArrayList<>();

  void start() {
    new Load().execute(); // finding: Home starts Load
    forgotten = new Load();
    forgotten.execute(); // finding
    neverCancelled = (Load) new Load().execute(); // finding
    cancelled = (Load) new Load().executeOnExecutor(pool);
    (aliased = new Load()).execute();
    handedOn = new Load();
    handedOn.execute();
    cancelledElsewhere = new Load();
    cancelledElsewhere.execute();
    Load listed = new Load();
    running.add(listed);
    listed.execute();
    AsyncTasks.bind(new Load(), scope).execute();
    Load bound = new Load();
    AsyncTasks.bind(bound, scope);
    bound.execute();
    AsyncTask.execute(() -> {});
    button.setOnClickListener(v -> new Load().execute()); // finding
    AsyncTaskCompat.executeParallel(new Load()); // finding
  }

  void oneInstance() {
    Load load = new Load();
    if (parallel) load.executeOnExecutor(pool); // finding
    else load.execute();
  }

  AsyncTask<?, ?, ?> forTheCaller() { return new Load().execute(); }

  protected void onDestroy() {
    if (forgotten != null && forgotten.isCancelled()) Log.d("home", "" + forgotten);
    cancelled.cancel(true);
    Load copy = aliased;
    copy.cancel(true);
    Tasks.end(handedOn);
    new Load().execute();
  }
}

class NoScreen {
  void start() { new Load().execute(); }
}
