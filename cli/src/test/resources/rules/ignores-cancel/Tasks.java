package app;

import android.app.*;
import android.content.*;
import android.os.*;
import android.view.*;
import android.widget.*;
import java.lang.ref.WeakReference;
import java.util.*;

class Deaf extends AsyncTask<String, Void, Void> {
  protected Void doInBackground(String... urls) {
    if (isCancelled()) return null;
    for (String url : urls) download(url); // finding: Deaf gets cancelled
    return null;
  }
}

class InHelper extends AsyncTask<Void, Void, Void> {
  protected Void doInBackground(Void... v) { copy(); return null; }
  void copy() { while (in.read(buffer) > 0) out.write(buffer); } // finding
}

class Swallows extends AsyncTask<Void, Void, Void> {
  protected Void doInBackground(Void... v) {
    while (true) { // finding
      try { Thread.sleep(10); } catch (InterruptedException e) {}
    }
  }
}

class Interrupted extends AsyncTask<Void, Void, Void> {
  protected Void doInBackground(Void... v) {
    try {
      while (true) Thread.sleep(10);
    } catch (InterruptedException e) { return null; }
  }
}

class Looks extends AsyncTask<Void, Void, Void> {
  protected Void doInBackground(Void... v) { while (goOn()) work(); return null; }
  boolean goOn() { return !isCancelled(); }
}

class OwnFlag extends AsyncTask<Void, Void, Void> {
  volatile boolean running = true;
  void cancel() { running = false; }
  protected Void doInBackground(Void... v) { while (running) work(); return null; }
}

class Brief extends AsyncTask<String, Void, Void> {
  protected Void doInBackground(String... all) { for (String one : tree.walk()) keep(one); return null; }
  void keep(String name) { names.add(name.trim()); }
}

class NeverCancelled extends AsyncTask<Void, Void, Void> {
  protected Void doInBackground(Void... v) { while (true) work(); }
}
