/** Scopes that follow JavaFX windows and nodes. Begin at {@link dev.errand.javafx.FxScopes}. */
@NullMarked
package dev.errand.javafx;

import org.jspecify.annotations.NullMarked;
