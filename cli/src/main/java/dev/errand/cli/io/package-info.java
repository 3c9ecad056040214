/** Finds and decodes files, works through them in parallel, and writes to the terminal. Not API. */
@NullMarked
package dev.errand.cli.io;

import org.jspecify.annotations.NullMarked;
