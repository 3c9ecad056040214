/**
 * Scopes that follow Android's own components. Start with {@link dev.errand.android.AndroidScopes}.
 */
@NullMarked
package dev.errand.android;

import org.jspecify.annotations.NullMarked;
