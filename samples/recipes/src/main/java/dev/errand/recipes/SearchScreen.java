package dev.errand.recipes;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.errand.Key;
import dev.errand.Scope;
import dev.errand.Slot;
import java.util.List;

/** Logs in and searches as the user types. The latest query wins. */
final class SearchScreen {
  private static final Key<List<String>> SEARCH = Key.named("search");

  private final PhotoService photos;
  private final String password;
  private final Slot<List<String>> search;

  boolean spinning;
  String shown = "";

  SearchScreen(Scope scope, PhotoService photos, String password) {
    this.photos = photos;
    this.password = password;
    search =
        scope
            .slot(SEARCH)
            .onBusy(busy -> spinning = busy)
            .onSuccess(names -> shown = String.join(", ", names))
            .onFailure(error -> shown = "Failed: " + error.getMessage());
  }

  void onQuery(String text) {
    search.start(photos.search(password, text).delay(300, MILLISECONDS));
  }
}
