/** Plans, prints and writes the changes of {@code errand migrate}. Not API. */
@NullMarked
package dev.errand.cli.migrate;

import org.jspecify.annotations.NullMarked;
