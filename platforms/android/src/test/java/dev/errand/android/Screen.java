package dev.errand.android;

import android.app.Activity;
import android.os.Bundle;
import dev.errand.Key;
import dev.errand.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.rules.ExternalResource;
import org.robolectric.Robolectric;
import org.robolectric.android.controller.ActivityController;

/** A plain Activity that runs the test's script at the moments that the test names. */
public class Screen extends Activity {
  static final Key<String> PHOTO = Key.named("photo");

  enum Moment {
    BEFORE_SUPER_CREATE,
    CREATE,
    START,
    RESUME,
    PAUSE,
    STOP,
    BEFORE_SUPER_DESTROY
  }

  /** Holds the script for one test, and the results that its screens have shown. */
  static final class Script extends ExternalResource {
    final List<String> shown = new ArrayList<>();
    private final Map<Moment, Consumer<Screen>> steps = new HashMap<>();
    private int screens;

    void at(Moment moment, Consumer<Screen> step) {
      steps.put(moment, step);
    }

    ActivityController<Screen> launch(Consumer<Screen> onCreate) {
      at(Moment.CREATE, onCreate);
      return launch();
    }

    ActivityController<Screen> launch() {
      return Robolectric.buildActivity(Screen.class).setup();
    }

    @Override
    protected void before() {
      script = this;
    }
  }

  private static Script script;

  private final int number = ++script.screens;
  boolean restored;

  void show(String text) {
    script.shown.add(text + " on " + number);
  }

  Slot<String> photoSlot() {
    return AndroidScopes.of(this).slot(PHOTO).onSuccess(this::show);
  }

  private void run(Moment moment) {
    script.steps.getOrDefault(moment, screen -> {}).accept(this);
  }

  @Override
  protected void onCreate(Bundle state) {
    restored = state != null;
    run(Moment.BEFORE_SUPER_CREATE);
    super.onCreate(state);
    run(Moment.CREATE);
  }

  @Override
  protected void onStart() {
    super.onStart();
    run(Moment.START);
  }

  @Override
  protected void onResume() {
    super.onResume();
    run(Moment.RESUME);
  }

  @Override
  protected void onPause() {
    super.onPause();
    run(Moment.PAUSE);
  }

  @Override
  protected void onStop() {
    super.onStop();
    run(Moment.STOP);
  }

  @Override
  protected void onDestroy() {
    run(Moment.BEFORE_SUPER_DESTROY);
    super.onDestroy();
  }
}
