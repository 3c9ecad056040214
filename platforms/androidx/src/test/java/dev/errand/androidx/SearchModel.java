package dev.errand.androidx;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import androidx.lifecycle.ViewModel;
import dev.errand.Key;
import dev.errand.Slot;
import dev.errand.Task;
import java.util.function.Function;

/** The guide's ViewModel. */
final class SearchModel extends ViewModel {
  private static final Key<String> SEARCH = Key.named("search");

  private final Function<String, Task<String>> photos;
  String shown;

  SearchModel(Function<String, Task<String>> photos) {
    this.photos = photos;
  }

  private final Slot<String> search = LifecycleScopes.of(this).slot(SEARCH).onSuccess(this::show);

  void onQuery(String text) {
    search.start(photos.apply(text).delay(300, MILLISECONDS));
  }

  private void show(String result) {
    shown = result;
  }
}
