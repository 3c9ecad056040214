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
  private final Load once = new Load(), again = new Load(), checked = new Load(), flagged = new Load();
  private Load renewed, lazy, fromCreate;
  private boolean started;

  protected void onCreate(Bundle state) {
    once.execute();
    fromCreate = new Load();
    Load captured = new Load();
    button.setOnClickListener(v -> captured.execute()); // finding: every call of this listener
    button.setOnClickListener(v -> refresh());
  }

  private void refresh() { fromCreate.execute(); } // finding

  protected void onResume() {
    again.execute(); // finding: executed on every onResume()
    if (checked.getStatus() == AsyncTask.Status.PENDING) checked.execute();
    if (!started) { started = true; flagged.execute(); }
    renew();
    renewed.execute();
    if (lazy == null) lazy = new Load();
    lazy.execute(); // finding
  }

  private void renew() { renewed = new Load(); }

  void twice() {
    Load load = new Load();
    load.execute();
    load.cancel(true);
    load.executeOnExecutor(pool); // finding: already executed on line
    load = new Load();
    load.execute();
  }

  void branches(int n) {
    Load load = new Load();
    if (n == 0) { load.execute(); return; }
    if (n == 1) load.execute(); else load.executeOnExecutor(pool);
  }

  void loops(List<Load> loads) {
    Load load = new Load(), first = new Load();
    for (int i = 0; i < 3; i++) load.execute(); // finding: in a loop
    for (Load each : loads) each.execute();
    while (more()) { Load fresh = new Load(); fresh.execute(); }
    for (int i = 0; i < 3; i++) if (fits(i)) { first.execute(); break; }
  }
}
