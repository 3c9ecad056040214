/** Errand beside its peers, with Swing's event thread as the UI thread. */
@NullMarked
package dev.errand.benchmarks;

import org.jspecify.annotations.NullMarked;
