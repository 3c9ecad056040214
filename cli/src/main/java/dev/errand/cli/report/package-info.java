/** The output formats of {@code errand scan}. Not API. */
@NullMarked
package dev.errand.cli.report;

import org.jspecify.annotations.NullMarked;
