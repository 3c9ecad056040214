package dev.errand;

import org.jspecify.annotations.Nullable;

/** What is known of a task as a whole, passed up from its parts as it is built. Immutable. */
final class Traits {
  static final Traits NONE = new Traits(null, false, false);
  static final Traits OUTLIVES = new Traits(null, true, false);
  static final Traits HAS_UI_STEP = new Traits(null, false, true);

  final @Nullable String name;
  final boolean outlives;
  final boolean hasUiStep;

  private Traits(@Nullable String name, boolean outlives, boolean hasUiStep) {
    this.name = name;
    this.outlives = outlives;
    this.hasUiStep = hasUiStep;
  }

  Traits named(String name) {
    return new Traits(name, outlives, hasUiStep);
  }

  /** Adds the other's flags, and keeps this name. */
  Traits plus(Traits other) {
    return other == NONE
        ? this
        : new Traits(name, outlives || other.outlives, hasUiStep || other.hasUiStep);
  }

  String displayName() {
    return name == null ? "unnamed" : name;
  }
}
