package dev.errand.gallery;

import android.graphics.Bitmap;
import android.graphics.Canvas;
import android.graphics.Color;
import android.graphics.LinearGradient;
import android.graphics.Paint;
import android.graphics.Path;
import android.graphics.Shader;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A picture of a sky, a sun and ridges, which is the same each time it is painted. */
final class Landscape {
  private static final int WIDTH = 960;
  private static final int HEIGHT = 640;
  private static final int RIDGES = 4;

  private enum Light {
    DAWN("Dawn", 0xFF6A7FDB, 0xFFFFC9A8, 0xFF3B2F63),
    SUMMER("Summer", 0xFF2E9BDA, 0xFFD9F4E6, 0xFF14573F),
    SUNSET("Sunset", 0xFF8E2D6B, 0xFFFFAE57, 0xFF33122F),
    MOONLIT("Moonlit", 0xFF0B1437, 0xFF4F7CAC, 0xFF0A1024),
    GOLDEN("Golden", 0xFFE9833A, 0xFFFFE9B0, 0xFF6E2F1B);

    final String word;
    final int sky;
    final int horizon;
    final int ground;

    Light(String word, int sky, int horizon, int ground) {
      this.word = word;
      this.sky = sky;
      this.horizon = horizon;
      this.ground = ground;
    }
  }

  private enum Land {
    PEAKS("peaks", 9, 190, false),
    HILLS("hills", 5, 170, true),
    FOREST("forest", 70, 70, false),
    DUNES("dunes", 3, 130, true);

    final String word;
    final int points;
    final int rise;
    final boolean smooth;

    Land(String word, int points, int rise, boolean smooth) {
      this.word = word;
      this.points = points;
      this.rise = rise;
      this.smooth = smooth;
    }
  }

  private final Light light;
  private final Land land;

  private Landscape(Light light, Land land) {
    this.light = light;
    this.land = land;
  }

  static List<Landscape> all() {
    List<Landscape> all = new ArrayList<>();
    Light[] lights = Light.values();
    Land[] lands = Land.values();
    // The two counts share no factor, so this meets every pair, and neighbours differ in both.
    for (int i = 0; i < lights.length * lands.length; i++) {
      all.add(new Landscape(lights[i % lights.length], lands[i % lands.length]));
    }
    return all;
  }

  static Landscape named(String name) throws FileNotFoundException {
    for (Landscape landscape : all()) {
      if (landscape.name().equals(name)) {
        return landscape;
      }
    }
    throw new FileNotFoundException(name);
  }

  String name() {
    return light.word + " " + land.word;
  }

  byte[] toJpeg() {
    Bitmap bitmap = Bitmap.createBitmap(WIDTH, HEIGHT, Bitmap.Config.ARGB_8888);
    paint(new Canvas(bitmap), new Random(name().hashCode()));
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    bitmap.compress(Bitmap.CompressFormat.JPEG, 90, jpeg);
    bitmap.recycle();
    return jpeg.toByteArray();
  }

  private void paint(Canvas canvas, Random random) {
    Paint paint = new Paint(Paint.ANTI_ALIAS_FLAG);
    paint.setShader(
        new LinearGradient(
            0, 0, 0, HEIGHT * 0.6f, light.sky, light.horizon, Shader.TileMode.CLAMP));
    canvas.drawPaint(paint);
    paint.setShader(null);
    paint.setColor(0xFFFFF6DF);
    canvas.drawCircle(200 + random.nextInt(560), 130 + random.nextInt(70), 58, paint);
    for (int i = 1; i <= RIDGES; i++) {
      paint.setColor(mix(light.horizon, light.ground, i / (float) RIDGES));
      canvas.drawPath(ridge(HEIGHT * (0.48f + 0.12f * i), random), paint);
    }
  }

  private Path ridge(float foot, Random random) {
    float step = WIDTH / (float) land.points;
    float x = -step * random.nextFloat();
    float y = foot;
    Path path = new Path();
    path.moveTo(x, HEIGHT);
    path.lineTo(x, y);
    for (int i = 0; x < WIDTH; i++) {
      float nextY = foot - land.rise * (random.nextFloat() + (i + 1) % 2) / 2;
      if (land.smooth) {
        path.cubicTo(x + step / 2, y, x + step / 2, nextY, x + step, nextY);
      } else {
        path.lineTo(x + step, nextY);
      }
      x += step;
      y = nextY;
    }
    path.lineTo(x, HEIGHT);
    return path;
  }

  private static int mix(int from, int to, float share) {
    return Color.rgb(
        Math.round(Color.red(from) * (1 - share) + Color.red(to) * share),
        Math.round(Color.green(from) * (1 - share) + Color.green(to) * share),
        Math.round(Color.blue(from) * (1 - share) + Color.blue(to) * share));
  }
}
