package dev.errand;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Waiting that fails instead of hanging. */
final class Threads {
  private Threads() {}

  static void await(CountDownLatch latch) throws InterruptedException {
    assertThat(latch.await(10, SECONDS)).as("latch opened").isTrue();
  }

  static <T> T get(Future<T> future) throws Exception {
    return future.get(10, SECONDS);
  }

  static <T> T onAnotherThread(Callable<T> body) throws Exception {
    FutureTask<T> task = new FutureTask<>(body);
    new Thread(task).start();
    return get(task);
  }

  static boolean isCollected(WeakReference<?> reference) {
    for (int i = 0; i < 5 && !reference.refersTo(null); i++) {
      System.gc();
    }
    return reference.refersTo(null);
  }
}
