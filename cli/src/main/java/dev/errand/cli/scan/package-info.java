/** The rules of {@code errand scan}. Not API. */
@NullMarked
package dev.errand.cli.scan;

import org.jspecify.annotations.NullMarked;
