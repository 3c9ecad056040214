package dev.errand.stress.races;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What happened, in order, as the text that an {@code @Outcome} names. */
final class Log {
  private final Queue<String> entries = new ConcurrentLinkedQueue<>();

  void add(Object entry) {
    entries.add(String.valueOf(entry));
  }

  @Override
  public String toString() {
    return entries.isEmpty() ? "nothing" : String.join(" ", entries);
  }
}
