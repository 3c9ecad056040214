/**
 * A drop-in replacement for {@code android.os.AsyncTask}. Import {@link
 * dev.errand.compat.AsyncTask} in its place; all that goes beyond it is on {@link
 * dev.errand.compat.AsyncTasks}.
 */
@NullMarked
package dev.errand.compat;

import org.jspecify.annotations.NullMarked;
