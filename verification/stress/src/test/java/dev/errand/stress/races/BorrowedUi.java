package dev.errand.stress.races;

import dev.errand.UiThread;
import java.util.concurrent.RejectedExecutionException;

/** A UI thread that the constructor, one actor and the arbiter play in turn. */
final class BorrowedUi extends Inbox implements UiThread {
  private Thread player;
  private volatile boolean quit;

  @Override
  public boolean isCurrent() {
    return Thread.currentThread().equals(player);
  }

  @Override
  public void execute(Runnable action) {
    if (quit) {
      throw new RejectedExecutionException("The UI thread has quit");
    }
    super.execute(action);
  }

  void quit() {
    quit = true;
  }

  /** Runs {@code turn} as the UI thread. */
  void play(Runnable turn) {
    player = Thread.currentThread();
    turn.run();
    player = null;
  }

  /** Runs what has been posted, as the UI thread. */
  void drain() {
    play(this::runAll);
  }
}
