package dev.errand.checksums;

import dev.errand.Progress;

/** One line on standard error, redrawn in place. */
final class ProgressBar {
  private static final int WIDTH = 20;
  private static final long NANOS_PER_FRAME = 50_000_000;
  private static final String ERASE_LINE = "\r\033[K";

  private final boolean visible;
  private long lastFrame = System.nanoTime() - NANOS_PER_FRAME;

  ProgressBar(boolean visible) {
    this.visible = visible;
  }

  void draw(Progress progress) {
    if (visible && System.nanoTime() - lastFrame >= NANOS_PER_FRAME) {
      lastFrame = System.nanoTime();
      int filled = (int) (progress.fraction() * WIDTH);
      System.err.print(
          "%s[%s%s] %3d%% of %,.1f MB"
              .formatted(
                  ERASE_LINE,
                  "#".repeat(filled),
                  "-".repeat(WIDTH - filled),
                  (int) (progress.fraction() * 100),
                  progress.total() / 1e6));
    }
  }

  void erase() {
    if (visible) {
      System.err.print(ERASE_LINE);
    }
  }
}
