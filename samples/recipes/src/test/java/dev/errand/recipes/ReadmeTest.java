package dev.errand.recipes;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.errand.Key;
import dev.errand.Retry;
import dev.errand.Scope;
import dev.errand.Task;
import dev.errand.testkit.TestKit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReadmeTest {
  private static final Key<List<String>> PHOTOS = Key.named("photos");

  private final List<Object> shown = new ArrayList<>();

  private static final class Api {
    int logIns;

    String logIn() throws IOException {
      if (++logIns == 1) {
        throw new IOException("offline");
      }
      return "token";
    }

    List<String> search(String token, String text) {
      return List.of(text + " by " + token);
    }
  }

  static Task<List<String>> search(Api api, String text) {
    return Task.call(api::logIn)
        .then(token -> api.search(token, text))
        .timeout(10, SECONDS)
        .retry(Retry.upTo(3).on(IOException.class));
  }

  private void onCreate(Scope scope, Api api) {
    scope
        .slot(PHOTOS) // After a rotation this finds the running job again.
        .onBusy(this::showSpinner)
        .onSuccess(this::showPhotos)
        .onFailure(this::showError)
        .startOnce(search(api, "cats"));
  }

  private void showSpinner(boolean busy) {
    shown.add(busy);
  }

  private void showPhotos(List<String> photos) {
    shown.addAll(photos);
  }

  private void showError(Throwable error) {
    shown.add(error);
  }

  @Test
  void searchIsRetriedAndSurvivesARotation() {
    try (TestKit kit = TestKit.create()) {
      Api api = new Api();
      Scope scope = kit.newScope();
      onCreate(scope, api);
      onCreate(kit.rotate(scope), api);
      kit.runUntilIdle();
      assertThat(shown).containsExactly(true, false, "cats by token");
      assertThat(api.logIns).isEqualTo(2);
    }
  }
}
