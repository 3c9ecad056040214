package dev.errand.stress.soak;

/** The kinds of task in the mix. {@link Recipes} builds them. */
enum Shape {
  PLAIN,
  PROGRESS,
  THROWING,
  ERROR,
  CHAIN,
  UI_STEP,
  TIMEOUT,
  STUCK,
  DELAY,
  RETRY,
  RECOVER,
  ALL,
  RACE,
  MAP,
  CALLBACK,
  AWAIT,
  LANE,
  REJECTING
}
