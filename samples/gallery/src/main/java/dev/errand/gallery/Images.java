package dev.errand.gallery;

import android.graphics.Bitmap;
import android.graphics.BitmapFactory;
import java.io.IOException;

/** Decodes pictures at no more than the size they are shown at. */
final class Images {
  private Images() {}

  /** Returns the picture shrunk until it just covers {@code width} by {@code height} pixels. */
  static Bitmap decode(byte[] file, int width, int height) throws IOException {
    BitmapFactory.Options options = new BitmapFactory.Options();
    options.inJustDecodeBounds = true;
    BitmapFactory.decodeByteArray(file, 0, file.length, options);
    float scale = Math.max(width / (float) options.outWidth, height / (float) options.outHeight);
    int scaledWidth = Math.round(options.outWidth * scale);
    int scaledHeight = Math.round(options.outHeight * scale);

    options.inJustDecodeBounds = false;
    options.inSampleSize = Math.max(1, Integer.highestOneBit((int) (1 / scale)));
    Bitmap sampled = BitmapFactory.decodeByteArray(file, 0, file.length, options);
    if (sampled == null) {
      throw new IOException("The file is not a picture");
    }
    return scale < 1
        ? Bitmap.createScaledBitmap(sampled, scaledWidth, scaledHeight, true)
        : sampled;
  }
}
