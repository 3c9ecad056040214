package dev.errand.cli;

import java.nio.file.Path;

/** A file or folder that was left out, which keeps a run from counting as clean. */
record Skipped(Path file, String reason) {}
