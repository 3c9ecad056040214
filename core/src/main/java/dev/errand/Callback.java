package dev.errand;

import org.jspecify.annotations.Nullable;

/** Receives a value. What it throws goes to the {@linkplain Environment#withReporter reporter}. */
@FunctionalInterface
public interface Callback<T extends @Nullable Object> {
  /**
   * Takes the value. Called on the UI thread, unless the method it was passed to says otherwise.
   */
  void accept(T value) throws Exception;
}
