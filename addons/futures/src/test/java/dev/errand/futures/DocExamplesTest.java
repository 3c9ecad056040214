package dev.errand.futures;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import dev.errand.Task;
import io.reactivex.rxjava3.core.Single;
import io.reactivex.rxjava3.disposables.Disposable;
import io.reactivex.rxjava3.subjects.SingleSubject;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** The Java examples in docs/futures.md. */
final class DocExamplesTest {
  static <T> Task<T> toTask(Single<T> single) {
    return Task.fromCallback(
        completer -> {
          Disposable subscription = single.subscribe(completer::succeed, completer::fail);
          completer.onCancel(subscription::dispose);
        });
  }

  static <T> Single<T> toSingle(Task<T> task) {
    return Single.using(
        () -> CompletableFutures.submit(task),
        Single::fromCompletionStage,
        future -> future.cancel(true));
  }

  private static CompletableFuture<String> fetchName(int id) {
    return CompletableFuture.completedFuture("name " + id);
  }

  private static ListenableFuture<String> fetchTitle(int id) {
    return Futures.immediateFuture("title " + id);
  }

  @Test
  void futures() throws Exception {
    Task<String> name = CompletableFutures.toTask(() -> fetchName(7)).timeout(10, SECONDS);
    CompletableFuture<String> completable = CompletableFutures.submit(name);

    Task<String> title = ListenableFutures.toTask(() -> fetchTitle(7));
    ListenableFuture<String> listenable = ListenableFutures.submit(title);

    assertThat(completable.get()).isEqualTo("name 7");
    assertThat(listenable.get()).isEqualTo("title 7");
  }

  @Test
  void valuesAndFailuresCrossToAndFromSingles() throws Exception {
    IOException failure = new IOException();
    assertThat(toTask(toSingle(Task.call(() -> "value"))).await()).isEqualTo("value");
    assertThatThrownBy(toTask(toSingle(Task.failure(failure)))::await).isSameAs(failure);
  }

  @Test
  void cancellingCrossesToAndFromSingles() {
    SingleSubject<String> source = SingleSubject.create();
    Task<String> inner = toTask(source).on(Runnable::run);
    Future<String> run = toTask(toSingle(inner)).submit(BridgeContract.DIRECT);
    assertThat(source.hasObservers()).isTrue();
    run.cancel(true);
    assertThat(source.hasObservers()).isFalse();
  }
}
