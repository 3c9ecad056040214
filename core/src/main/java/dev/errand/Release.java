package dev.errand;

import org.jspecify.annotations.Nullable;

/** The {@link Task#onDiscard} callbacks that apply to a value, innermost first. Immutable. */
final class Release {
  private final Callback<?> callback;
  private final @Nullable Release outer;

  Release(Callback<?> callback, @Nullable Release outer) {
    this.callback = callback;
    this.outer = outer;
  }

  void release(@Nullable Object value, Environment environment) {
    for (Release each = this; each != null; each = each.outer) {
      environment.callUntyped(each.callback, value);
    }
  }
}
