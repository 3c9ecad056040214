package dev.errand.benchmarks;

import java.awt.EventQueue;
import java.awt.event.InvocationEvent;
import java.util.concurrent.locks.LockSupport;

/**
 * With no window, AWT wakes its shutdown thread whenever the event thread turns busy or idle, which
 * no program with a screen pays for. A second event queue that stays busy stops that as a window
 * does, and needs no display.
 */
final class AsIfAWindowWereOpen {
  private AsIfAWindowWereOpen() {}

  static void begin() {
    if (!Boolean.getBoolean("windowless")) {
      EventQueue queue = new EventQueue();
      queue.postEvent(new InvocationEvent(queue, AsIfAWindowWereOpen::sleepForever));
    }
  }

  private static void sleepForever() {
    while (true) {
      LockSupport.park();
    }
  }
}
