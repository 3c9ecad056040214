/** A terminal program that hashes a folder in parallel, with progress and Ctrl-C. */
@NullMarked
package dev.errand.checksums;

import org.jspecify.annotations.NullMarked;
