package org.greenrobot.eventbus;

import java.awt.EventQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Gives EventBus on Swing what it has on Android: its own queue, drained in shared posts. The hooks
 * for that are package-private.
 */
public final class SwingPoster implements Poster {
  private final PendingPostQueue queue = new PendingPostQueue();
  private final AtomicBoolean posted = new AtomicBoolean();
  private final EventBus bus;

  private SwingPoster(EventBus bus) {
    this.bus = bus;
  }

  /** Returns a bus tuned for speed, whose main thread is the event thread. */
  public static EventBus newBus() {
    EventBusBuilder builder = EventBus.builder().eventInheritance(false);
    builder.mainThreadSupport =
        new MainThreadSupport() {
          private final Thread eventThread = findEventThread();

          @Override
          public boolean isMainThread() {
            return Thread.currentThread() == eventThread;
          }

          @Override
          public Poster createPoster(EventBus bus) {
            return new SwingPoster(bus);
          }
        };
    return builder.build();
  }

  private static Thread findEventThread() {
    return CompletableFuture.supplyAsync(Thread::currentThread, EventQueue::invokeLater).join();
  }

  @Override
  public void enqueue(Subscription subscription, Object event) {
    queue.enqueue(PendingPost.obtainPendingPost(subscription, event));
    if (!posted.get() && posted.compareAndSet(false, true)) {
      EventQueue.invokeLater(this::drain);
    }
  }

  private void drain() {
    posted.set(false);
    for (PendingPost post = queue.poll(); post != null; post = queue.poll()) {
      bus.invokeSubscriber(post);
    }
  }
}
