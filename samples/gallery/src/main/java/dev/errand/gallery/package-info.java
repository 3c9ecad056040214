/** A sample app: search pictures as you type, and blur the one you choose. */
@NullMarked
package dev.errand.gallery;

import org.jspecify.annotations.NullMarked;
