/** JMH benchmarks that need Android's main Looper. {@code AndroidReport} runs them. */
@NullMarked
package dev.errand.androidbenchmarks;

import org.jspecify.annotations.NullMarked;
