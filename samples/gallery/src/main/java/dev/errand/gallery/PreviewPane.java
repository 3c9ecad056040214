package dev.errand.gallery;

import android.app.Activity;
import android.graphics.Bitmap;
import android.os.Bundle;
import android.view.View;
import android.widget.ImageView;
import android.widget.ProgressBar;
import android.widget.TextView;
import dev.errand.Key;
import dev.errand.Scope;
import dev.errand.Slot;
import dev.errand.Task;

/** The chosen picture, blurred, with progress, cancel and retry. */
final class PreviewPane {
  private static final Key<Bitmap> BLUR = Key.named("blur");
  private static final String CHOSEN = "chosen";
  private static final String CANCELLED = "cancelled";

  private final Library library;
  private final Bundle wishes;
  private final Slot<Bitmap> blur;
  private final ImageView image;
  private final ProgressBar bar;
  private final TextView caption;
  private final View cancel;
  private final View retry;

  PreviewPane(Activity activity, Scope scope, Library library, Bundle wishes) {
    this.library = library;
    this.wishes = wishes;
    image = activity.findViewById(R.id.preview);
    image.setClipToOutline(true);
    bar = activity.findViewById(R.id.blur_progress);
    caption = activity.findViewById(R.id.caption);
    cancel = activity.findViewById(R.id.blur_cancel);
    retry = activity.findViewById(R.id.blur_retry);

    blur =
        scope
            .slot(BLUR)
            .onBusy(this::showBusy)
            .onProgress(progress -> bar.setProgress((int) (100 * progress.fraction())))
            .onSuccess(this::showPicture)
            .onFailure(failure -> showSetback(R.string.blur_failed));
    cancel.setOnClickListener(button -> cancel());
    retry.setOnClickListener(button -> choose(chosen()));

    if (wishes.getBoolean(CANCELLED)) {
      showSetback(R.string.blur_cancelled);
    } else if (wishes.containsKey(CHOSEN)) {
      start();
    }
  }

  void choose(String name) {
    wishes.putString(CHOSEN, name);
    wishes.remove(CANCELLED);
    blur.cancel();
    start();
  }

  private void start() {
    image.setImageDrawable(null);
    bar.setProgress(0);
    retry.setVisibility(View.GONE);
    showCaption(R.string.blurring);
    blur.startOnce(blurred(library.load(chosen())));
  }

  /** Static, so that the task cannot hold the screen that it may outlive. */
  private static Task<Bitmap> blurred(Task<byte[]> file) {
    return file.then(bytes -> Images.decode(bytes, 720, 480)).then(Blur::apply).named("blur");
  }

  private void cancel() {
    wishes.putBoolean(CANCELLED, true);
    blur.cancel();
    showSetback(R.string.blur_cancelled);
  }

  private String chosen() {
    return wishes.getString(CHOSEN, "");
  }

  private void showBusy(boolean busy) {
    bar.setVisibility(busy ? View.VISIBLE : View.INVISIBLE);
    cancel.setVisibility(busy ? View.VISIBLE : View.GONE);
  }

  private void showPicture(Bitmap picture) {
    image.setImageBitmap(picture);
    showCaption(R.string.blurred);
  }

  private void showSetback(int text) {
    showCaption(text);
    retry.setVisibility(View.VISIBLE);
  }

  private void showCaption(int text) {
    caption.setText(caption.getContext().getString(text, Library.title(chosen())));
  }
}
