/**
 * Background work whose result reaches the screen that is there now. Describe the work as a {@code
 * dev.errand.Task} and start it in a {@code dev.errand.Scope}.
 */
@NullMarked
package dev.errand;

import org.jspecify.annotations.NullMarked;
