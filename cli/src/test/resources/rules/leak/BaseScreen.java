package app;

import android.app.*;
import android.content.*;
import android.os.*;
import android.view.*;
import android.widget.*;
import java.lang.ref.WeakReference;
import java.util.*;

class BaseScreen extends androidx.appcompat.app.AppCompatActivity {}

class Holder<T> extends AsyncTask<Void, Void, Void> {
  T target;
}

class Saver extends AsyncTask<Void, Void, Void> {
  final Context context;
  Saver(Context context) { this.context = context; }
}

class Loader extends AsyncTask<Void, Void, Void> { // finding: a Context in the field context
  final Context context;
  Loader(Context context) { this.context = context; }
}

class Careful extends AsyncTask<Void, Void, Void> {
  final Context context;
  Careful(Context context) { this.context = context.getApplicationContext(); }
}

class Detachable extends AsyncTask<Void, Void, Void> {
  Activity activity;
  void detach() { activity = null; }
}

class OptionalDialog extends AsyncTask<Void, Void, Void> { // finding
  Dialog dialog;
  Context context;
  void prepare(int title) { prepare(text(title)); }
  void prepare(String title) { dialog = make(title); }
  void setContext(Context context) { this.context = context; }
}

class WithDialog extends OptionalDialog { // finding: WithDialog holds a dialog (Dialog) in the field dialog, inherited
  static void start() { new WithDialog().prepare(1); }
}

class WithScreen extends OptionalDialog { // finding: WithScreen holds a Context
  static void start(Activity screen) { new WithScreen().setContext(screen); }
}

class WithNeither extends OptionalDialog {
  static void start(Activity screen) { new WithNeither().setContext(screen.getApplicationContext()); }
}

class Presenter {
  Activity activity;
  class Load extends AsyncTask<Void, Void, Void> {} // finding: through its outer instance, in Presenter.activity
}

interface LoginView {}

class Repository {
  LoginView view;
  class Load extends AsyncTask<Void, Void, Void> {}
}

class App extends Application {
  class Warm extends AsyncTask<Void, Void, Void> {}
}

class Headless extends Fragment {
  public void onCreate(Bundle state) { setRetainInstance(true); }
  class Load extends AsyncTask<Void, Void, Void> {}
}
