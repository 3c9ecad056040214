/** The {@code errand} command. Its interface is the command line, not these classes. */
@NullMarked
package dev.errand.cli;

import org.jspecify.annotations.NullMarked;
