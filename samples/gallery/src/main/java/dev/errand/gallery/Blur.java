package dev.errand.gallery;

import android.graphics.Bitmap;
import android.graphics.Color;
import dev.errand.TaskContext;
import java.util.concurrent.CancellationException;

/** Three box blurs in each direction, which come close to a Gaussian one. */
final class Blur {
  private static final int PASSES = 6;
  private static final int RADIUS = 6;

  private Blur() {}

  /** Returns a blurred copy. Reports progress and looks for a cancel at every row. */
  static Bitmap apply(Bitmap picture, TaskContext context) {
    int width = picture.getWidth();
    int height = picture.getHeight();
    int[] from = new int[width * height];
    int[] to = new int[from.length];
    picture.getPixels(from, 0, width, 0, 0, width, height);

    for (int pass = 0; pass < PASSES; pass++) {
      // Each pass writes its rows as columns, so that the next one blurs the other way.
      int length = pass % 2 == 0 ? width : height;
      for (int start = 0; start < from.length; start += length) {
        if (context.isCancelled()) {
          throw new CancellationException();
        }
        blurRowIntoColumn(from, start, length, to);
        context.progress((long) pass * from.length + start + length, (long) PASSES * from.length);
      }
      int[] written = to;
      to = from;
      from = written;
    }
    return Bitmap.createBitmap(from, width, height, Bitmap.Config.ARGB_8888);
  }

  private static void blurRowIntoColumn(int[] from, int start, int length, int[] to) {
    int rows = from.length / length;
    int window = 2 * RADIUS + 1;
    int red = 0;
    int green = 0;
    int blue = 0;
    for (int x = -2 * RADIUS; x < length; x++) {
      int entering = from[start + Math.max(0, Math.min(x + RADIUS, length - 1))];
      int leaving = x > 0 ? from[start + Math.max(0, x - RADIUS - 1)] : 0;
      red += Color.red(entering) - Color.red(leaving);
      green += Color.green(entering) - Color.green(leaving);
      blue += Color.blue(entering) - Color.blue(leaving);
      if (x >= 0) {
        to[x * rows + start / length] = Color.rgb(red / window, green / window, blue / window);
      }
    }
  }
}
