package dev.errand.compat;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The pool that apps cast, inspect and resize, so it reports the sizes they see on current Android.
 * Work that finds it full or shut down waits in a second pool that they cannot reach.
 */
final class SharedPool extends ThreadPoolExecutor {
  private static final int THREADS = 20;
  private static final int OVERFLOW_THREADS = 5;
  private static final long IDLE_SECONDS = 3;
  private static final AtomicInteger threadsMade = new AtomicInteger();

  SharedPool() {
    super(1, THREADS, IDLE_SECONDS, SECONDS, new SynchronousQueue<>(), SharedPool::newWorker);
    ThreadPoolExecutor overflow =
        new ThreadPoolExecutor(
            OVERFLOW_THREADS,
            OVERFLOW_THREADS,
            IDLE_SECONDS,
            SECONDS,
            new LinkedBlockingQueue<>(),
            SharedPool::newWorker);
    overflow.allowCoreThreadTimeOut(true);
    setRejectedExecutionHandler((work, full) -> overflow.execute(work));
  }

  @Override
  public void execute(Runnable work) {
    Idleness.execute(super::execute, work);
  }

  private static Thread newWorker(Runnable loop) {
    Thread thread = new Thread(loop, "AsyncTask #" + threadsMade.incrementAndGet());
    thread.setDaemon(true); // Off Android, an idle worker must not keep the JVM alive.
    return thread;
  }
}
