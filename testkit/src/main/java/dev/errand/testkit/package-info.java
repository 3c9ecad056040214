/** Virtual time and a stepped UI thread for tests. Start at {@link dev.errand.testkit.TestKit}. */
@NullMarked
package dev.errand.testkit;

import org.jspecify.annotations.NullMarked;
