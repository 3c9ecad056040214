package dev.errand.stress.races;

import dev.errand.Task;

/** A value that must be received or discarded exactly once, if it is ever opened. */
final class Resource {
  private final Log fates = new Log();
  private volatile boolean opened;

  /** Returns a task whose body opens this resource. */
  Task<Resource> task() {
    return Task.call(this::open).onDiscard(Resource::discard);
  }

  Resource open() {
    opened = true;
    return this;
  }

  void receive() {
    fates.add("received");
  }

  void discard() {
    fates.add("discarded");
  }

  String fate() {
    return opened ? fates.toString() : "unopened";
  }
}
