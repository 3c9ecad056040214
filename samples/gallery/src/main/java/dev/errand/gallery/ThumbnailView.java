package dev.errand.gallery;

import android.content.Context;
import android.graphics.Bitmap;
import android.util.AttributeSet;
import android.widget.ImageView;
import dev.errand.Key;
import dev.errand.Slot;
import dev.errand.Task;
import dev.errand.android.AndroidScopes;
import org.jspecify.annotations.Nullable;

/** A picture in a recycled cell, decoded at the size of this view. */
public final class ThumbnailView extends ImageView {
  private static final Key<Bitmap> THUMBNAIL = Key.named("thumbnail");

  private @Nullable Slot<Bitmap> slot;
  private @Nullable Task<byte[]> file;

  public ThumbnailView(Context context, AttributeSet attributes) {
    super(context, attributes);
    setClipToOutline(true);
  }

  void show(Task<byte[]> file) {
    this.file = file;
    setImageDrawable(null);
    load();
  }

  @Override
  protected void onAttachedToWindow() {
    super.onAttachedToWindow();
    slot =
        AndroidScopes.of(this)
            .slot(THUMBNAIL)
            .onSuccess(this::setImageBitmap)
            .onFailure(failure -> setImageResource(R.drawable.broken));
    load();
  }

  @Override
  protected void onSizeChanged(int width, int height, int oldWidth, int oldHeight) {
    super.onSizeChanged(width, height, oldWidth, oldHeight);
    load();
  }

  private void load() {
    int width = getWidth();
    int height = getHeight();
    if (slot != null && file != null && width > 0 && height > 0) {
      slot.start(file.then(bytes -> Images.decode(bytes, width, height)));
    }
  }
}
