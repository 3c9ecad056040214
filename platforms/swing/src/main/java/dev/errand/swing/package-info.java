/**
 * Scopes that follow Swing windows and components. Begin at {@link dev.errand.swing.SwingScopes}.
 */
@NullMarked
package dev.errand.swing;

import org.jspecify.annotations.NullMarked;
