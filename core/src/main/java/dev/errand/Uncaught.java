package dev.errand;

/** The last resort for a failure. */
final class Uncaught {
  private Uncaught() {}

  static void report(Throwable failure) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    } catch (Throwable ignored) {
      // The JVM ignores what a handler throws too.
    }
  }
}
