package dev.errand.compat;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.errand.UiThread;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A UI thread and an executor that the test steps by hand. Fails a test that leaves work behind.
 */
final class Rig implements UiThread, BeforeEachCallback, AfterEachCallback {
  final List<String> log = new CopyOnWriteArrayList<>();
  final Queue<Runnable> bodies = new ConcurrentLinkedQueue<>();
  final Queue<Runnable> posts = new ConcurrentLinkedQueue<>();
  volatile boolean quit;
  private volatile Thread thread;

  @Override
  public void beforeEach(ExtensionContext context) {
    thread = Thread.currentThread();
    AsyncTasks.setUiThread(this);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    boolean idle = AsyncTasks.isIdle();
    AsyncTasks.reset();
    assertThat(Thread.interrupted()).as("left interrupted").isFalse();
    assertThat(idle).as("left idle").isTrue();
  }

  @Override
  public boolean isCurrent() {
    return Thread.currentThread().equals(thread);
  }

  @Override
  public void execute(Runnable action) {
    if (quit) {
      throw new RejectedExecutionException("quit");
    }
    posts.add(action);
  }

  void runPosts() {
    while (!posts.isEmpty()) {
      posts.remove().run();
    }
  }

  void runBody() {
    bodies.remove().run();
  }

  void runAll() {
    while (!bodies.isEmpty()) {
      runBody();
    }
    runPosts();
  }

  /** Waits for plain runnables, which are counted until just after their last statement. */
  static void awaitIdle() {
    CountDownLatch idle = new CountDownLatch(1);
    try (var unused = AsyncTasks.onIdle(idle::countDown)) {
      if (!AsyncTasks.isIdle()) {
        await(idle);
      }
    }
  }

  static void await(CountDownLatch latch) {
    assertThat(Uninterruptibles.awaitUninterruptibly(latch, 20, SECONDS)).as("opened").isTrue();
  }

  Probe task() {
    return task(probe -> "photo");
  }

  Probe task(Function<Probe, String> body) {
    return new Probe(body);
  }

  /** Logs each of its callbacks. */
  class Probe extends AsyncTask<String, Integer, String> {
    private final Function<Probe, String> body;
    volatile String[] params;

    Probe(Function<Probe, String> body) {
      this.body = body;
    }

    Probe start(String... params) {
      executeOnExecutor(bodies::add, params);
      return this;
    }

    Probe startOnNewThread() {
      executeOnExecutor(work -> new Thread(work).start());
      return this;
    }

    String publish(int... updates) {
      for (int update : updates) {
        publishProgress(update);
      }
      return "photo";
    }

    @Override
    protected void onPreExecute() {
      log.add("pre");
    }

    @Override
    protected String doInBackground(String... params) {
      this.params = params;
      log.add("body");
      return body.apply(this);
    }

    @Override
    protected void onProgressUpdate(Integer... values) {
      log.add("progress " + values[0]);
    }

    @Override
    protected void onPostExecute(String result) {
      log.add("post " + result);
    }

    @Override
    protected void onCancelled(String result) {
      log.add("cancelled " + result);
    }
  }
}
