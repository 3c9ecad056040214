package dev.errand.testkit;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.errand.Subscription;
import dev.errand.TaskTimer;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Clocks that move only when told. Entries due at one instant run in the order they were made. */
final class VirtualTimer implements TaskTimer {
  // Guarded by this.
  private final TreeSet<Entry> entries = new TreeSet<>();
  private long now;
  private long wallClockAtZero;
  private long made;

  @Override
  public synchronized long nanoTime() {
    return now;
  }

  @Override
  public synchronized long currentTimeMillis() {
    return wallClockAtZero + NANOSECONDS.toMillis(now);
  }

  @Override
  public synchronized Subscription schedule(Runnable action, long delayNanos) {
    Entry entry = new Entry(after(Math.max(0, delayNanos)), made++, action);
    entries.add(entry);
    return entry;
  }

  synchronized long after(long nanos) {
    return nanos > Long.MAX_VALUE - now ? Long.MAX_VALUE : now + nanos;
  }

  synchronized void setWallClock(long epochMillis) {
    wallClockAtZero = epochMillis - NANOSECONDS.toMillis(now);
  }

  synchronized void moveTo(long nanos) {
    now = Math.max(now, nanos);
  }

  synchronized int pendingCount() {
    return entries.size();
  }

  /** Moves to the next entry and runs it. Returns false if none is due by {@code limit}. */
  boolean runNextUpTo(long limit) {
    Runnable action;
    synchronized (this) {
      if (entries.isEmpty() || entries.first().due > limit) {
        return false;
      }
      Entry next = entries.first();
      action = requireNonNull(next.action);
      next.close();
      moveTo(next.due);
    }
    action.run();
    return true;
  }

  private final class Entry implements Subscription, Comparable<Entry> {
    final long due;
    final long sequence;
    @Nullable Runnable action;

    Entry(long due, long sequence, Runnable action) {
      this.due = due;
      this.sequence = sequence;
      this.action = action;
    }

    @Override
    public void close() {
      synchronized (VirtualTimer.this) {
        entries.remove(this);
        action = null;
      }
    }

    @Override
    public int compareTo(Entry other) {
      return due != other.due
          ? Long.compare(due, other.due)
          : Long.compare(sequence, other.sequence);
    }
  }
}
