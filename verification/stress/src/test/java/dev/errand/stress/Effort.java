package dev.errand.stress;

/** How hard to try. {@code bin/stress} asks for the long run. */
public final class Effort {
  public static final boolean LONG = Boolean.getBoolean("stress.long");

  private Effort() {}
}
