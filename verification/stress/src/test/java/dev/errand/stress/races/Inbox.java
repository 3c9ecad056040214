package dev.errand.stress.races;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;

/** An executor with no thread: its work runs on whichever actor asks for it. */
public class Inbox implements Executor {
  private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();

  @Override
  public void execute(Runnable work) {
    waiting.add(work);
  }

  /** Runs the oldest item, and returns whether there was one. */
  public final boolean runNext() {
    Runnable work = waiting.poll();
    if (work != null) {
      work.run();
    }
    return work != null;
  }

  /** Runs items until none is left. */
  public final void runAll() {
    while (runNext()) {}
  }
}
