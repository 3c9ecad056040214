package app;

import android.app.*;
import android.content.*;
import android.os.*;
import android.view.*;
import android.widget.*;
import java.lang.ref.WeakReference;
import java.util.*;

class Owner {
  AsyncTask<String, Void, Void> byBaseType = new Deaf();
  List<AsyncTask<?, ?, ?>> all = new ArrayList<>();

  void stop(Swallows a, Interrupted b, Looks c, OwnFlag d, Brief e) {
    byBaseType.cancel(true);
    all.add(new InHelper());
    for (AsyncTask<?, ?, ?> task : all) task.cancel(true);
    a.cancel(true);
    b.cancel(true);
    c.cancel(true);
    d.cancel();
    e.cancel(true);
  }
}
