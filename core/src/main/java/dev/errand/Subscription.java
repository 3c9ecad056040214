package dev.errand;

/** Something that goes on until it, or the scope it belongs to, is closed. */
@FunctionalInterface
public interface Subscription extends AutoCloseable {
  /**
   * Ends it; a second call does nothing. Call it on the UI thread if it came from a {@link Scope}.
   */
  @Override
  void close();
}
