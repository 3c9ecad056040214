/** Three small programs to copy from: a library of tasks, a search screen and a download screen. */
@NullMarked
package dev.errand.recipes;

import org.jspecify.annotations.NullMarked;
