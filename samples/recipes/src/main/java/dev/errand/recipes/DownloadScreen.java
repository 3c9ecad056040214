package dev.errand.recipes;

import dev.errand.Key;
import dev.errand.Scope;
import dev.errand.Slot;
import java.io.File;

/** A download that survives rotation: each new screen runs the same constructor. */
final class DownloadScreen {
  private static final Key<File> DOWNLOAD = Key.named("download");

  private final Slot<File> download;

  String status = "";

  DownloadScreen(Scope scope) {
    download =
        scope
            .slot(DOWNLOAD)
            .onProgress(progress -> status = progress.done() + " bytes")
            .onSuccess(file -> status = "Saved " + file.getName())
            .onFailure(error -> status = "Failed: " + error.getMessage())
            .onCancelled(() -> status = "Cancelled");
  }

  void onDownloadTapped(PhotoService photos, File target) {
    download.startIfIdle(photos.download(target.getName(), target));
  }

  void onCancelTapped() {
    download.cancel();
  }
}
