package dev.errand.testkit;

import dev.errand.UiThread;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.RejectedExecutionException;

/** The test's own thread, with a queue of posts that runs only when asked. */
final class SteppedUiThread implements UiThread {
  private final Thread thread = Thread.currentThread();
  private final Queue<Runnable> posts = new ConcurrentLinkedQueue<>();
  private volatile boolean quit;

  @Override
  public boolean isCurrent() {
    return !quit && Thread.currentThread() == thread;
  }

  @Override
  public void execute(Runnable action) {
    if (quit) {
      throw new RejectedExecutionException("This TestKit is closed");
    }
    posts.add(action);
  }

  boolean runOne() {
    Runnable post = posts.poll();
    if (post != null) {
      post.run();
    }
    return post != null;
  }

  void check() {
    if (!isCurrent()) {
      throw new IllegalStateException(
          quit
              ? "This TestKit is closed"
              : "Drive a TestKit from the thread that created it, \"" + thread.getName() + "\"");
    }
  }

  void quit() {
    quit = true;
  }

  boolean hasQuit() {
    return quit;
  }
}
