/**
 * Background work whose result reaches the screen that is there now. Describe the work as a {@link
 * dev.errand.Task} and start it in a {@link dev.errand.Scope}.
 */
@NullMarked
package dev.errand;

import org.jspecify.annotations.NullMarked;
