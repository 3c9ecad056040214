package dev.errand;

import org.jspecify.annotations.Nullable;

/** Joins the two results of {@link Task#both}. */
@FunctionalInterface
public interface Combiner<
    A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object> {
  /** Returns the joint result. Called in the background. */
  R combine(A first, B second) throws Exception;
}
