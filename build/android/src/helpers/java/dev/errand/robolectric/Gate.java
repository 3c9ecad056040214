package dev.errand.robolectric;

import static org.robolectric.Shadows.shadowOf;

import android.os.Looper;
import dev.errand.Task;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.rules.ExternalResource;

/** A body that blocks on a real thread until the test lets it return {@code "photo"}. */
public final class Gate extends ExternalResource {
  private final Semaphore open = new Semaphore(0);
  private final AtomicInteger runs = new AtomicInteger();
  private final AtomicInteger exits = new AtomicInteger();
  private volatile boolean interrupted;

  /** Returns the body as a task that first reports one step of two. */
  public Task<String> task() {
    return Task.call(
        context -> {
          context.progress(1, 2);
          return pass();
        });
  }

  /** The body. It notes an interrupt and stays blocked, as a socket read would. */
  public String pass() {
    runs.incrementAndGet();
    while (true) {
      try {
        open.acquire();
        exits.incrementAndGet();
        return "photo";
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
  }

  public int runs() {
    return runs.get();
  }

  public boolean wasInterrupted() {
    return interrupted;
  }

  /** Waits until a body is blocked, and runs the messages that it has posted. */
  public void awaitEntry() {
    Waits.idleUntil(() -> runs.get() > exits.get());
    Waits.idle();
  }

  /** Lets one body return, now or when it comes, and waits for nothing. */
  public void open() {
    open.release();
  }

  /** Lets the body return, and waits until its result is in the main thread's queue. */
  public void finishUndelivered() {
    awaitEntry();
    open.release();
    Waits.until(() -> !shadowOf(Looper.getMainLooper()).isIdle());
  }

  /** Lets the body return, and runs the message that carries its result. */
  public void finish() {
    finishUndelivered();
    Waits.idle();
  }

  /** Lets the body return, when no message will follow. */
  public void release() {
    awaitEntry();
    open.release();
    Waits.until(() -> runs.get() == exits.get());
  }

  @Override
  protected void after() {
    open.release(1000);
    Waits.until(() -> runs.get() == exits.get());
  }
}
