package dev.errand;

import org.jspecify.annotations.Nullable;

/** Calls an API that answers through a callback. See {@link Task#fromCallback}. */
@FunctionalInterface
public interface Starter<T extends @Nullable Object> {
  /**
   * Makes the call and arranges for its answer to reach {@code completer}. Called in the
   * background.
   */
  void start(Completer<T> completer) throws Exception;
}
