package dev.errand.compat;

import android.os.Binder;
import android.os.Handler;
import android.os.Looper;
import android.os.Process;
import dev.errand.UiThread;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** The only class here that names Android's, so that the rest load on any JVM. */
final class AndroidHost extends Host {
  /** A device has one main Looper for good, but Robolectric may make a new one for each test. */
  private static volatile @Nullable AndroidHost latest;

  private final Looper main;

  private AndroidHost(Looper main) {
    super(new MainThread(main));
    this.main = main;
  }

  /** Returns null where Android's classes are present but no app runs, as in a local unit test. */
  static @Nullable Host find() {
    Looper main;
    try {
      main = Looper.getMainLooper();
    } catch (RuntimeException | LinkageError e) {
      return null; // The SDK's android.jar throws from every method.
    }
    if (main == null) {
      return null;
    }
    AndroidHost host = latest;
    if (host == null || !host.main.equals(main)) {
      host = new AndroidHost(main);
      latest = host;
    }
    return host;
  }

  /** On any executor, and for each body anew, since the one before may have raised it. */
  @Override
  void beforeBody() {
    if (!isCurrent()) {
      Process.setThreadPriority(Process.THREAD_PRIORITY_BACKGROUND);
    }
  }

  /** The thread may now sit idle, and would keep other processes' objects alive meanwhile. */
  @Override
  void afterBody() {
    Binder.flushPendingCommands();
  }

  private static final class MainThread implements UiThread {
    // Not asynchronous: such messages lose their order against the app's own posts.
    private final Handler handler;

    MainThread(Looper looper) {
      handler = new Handler(looper);
    }

    @Override
    public boolean isCurrent() {
      return handler.getLooper().equals(Looper.myLooper());
    }

    @Override
    public void execute(Runnable action) {
      if (!handler.post(action)) {
        throw new RejectedExecutionException("The main Looper has quit");
      }
    }
  }
}
