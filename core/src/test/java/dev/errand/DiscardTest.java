package dev.errand;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

class DiscardTest extends OnVirtualTime {
  private Task<String> resource(String name, long seconds) {
    return stubborn(name, seconds).onDiscard(this::release);
  }

  @Test
  void valueThatIsHandedOnIsNotReleased() {
    watch(resource("a", 0));
    watch(resource("b", 0).thenTask(value -> failing()));
    watch(Task.all(List.of(resource("c", 0))));
    kit.runUntilIdle();
    scope.close();
    expectInAnyOrder("success a", "failure boom", "success [c]");
  }

  @Test
  void valueThatIsNeverHandedOnIsReleasedExactlyOnce() {
    Job<String> finished = watch(resource("finished", 0));
    Job<String> running = watch(resource("running", 1));
    kit.runBackground();
    finished.cancel();
    running.cancel();
    expectAfter(1, "released finished", "cancelled", "released running", "cancelled");
  }

  @Test
  void closeReleasesAHeldValueAtOnce() {
    scope.pause();
    watch(resource("a", 0));
    expect();
    scope.close();
    assertThat(log).containsExactly("released a");
    expect("released a");
  }

  @Test
  void successWithNoListenerIsReleasedAndThenGivenToNobody() {
    Job<String> job = scope.start(resource("a", 0));
    expect("released a");
    watch(job);
    expect();
  }

  @Test
  void lateValueFindsTheReleaseOutsideItsTimeoutOrRace() {
    watch(stubborn("late", 2).timeout(1, SECONDS).onDiscard(this::release));
    expectAfter(2, "failure Task \"unnamed\" timed out after 1000 ms", "released late");
    watch(Task.race(List.of(stubborn("loser", 2), slow("winner", 1))).onDiscard(this::release));
    expectAfter(2, "success winner", "released loser");
  }

  @Test
  void releaseIsNotGivenTheInputOfAStepOrTheItemsOfAList() {
    Job<?> chain = watch(stubborn("input", 1).then(String::length).onDiscard(this::release));
    Job<?> list = watch(Task.all(List.of(stubborn("item", 1))).onDiscard(this::release));
    expect();
    chain.cancel();
    list.cancel();
    expectAfter(1, "cancelled", "cancelled");
  }

  @Test
  void siblingsOfAFailureAreReleased() {
    watch(
        Task.all(List.of(resource("early", 0), resource("late", 2), failing().delay(1, SECONDS))));
    expectAfter(2, "released early", "released late", "failure boom");
  }

  @Test
  void undeliveredListReleasesItsItemsAndItself() {
    scope.start(Task.all(List.of(resource("a", 0), resource("b", 0))).onDiscard(this::release));
    expect("released a", "released b", "released [a, b]");
  }

  @Test
  void everyReleaseIsCalledThoughOneThrows() {
    scope.start(
        Task.value("a")
            .onDiscard(
                value -> {
                  throw boom;
                })
            .onDiscard(this::release));
    expect("released a");
    assertThat(kit.takeFailures()).containsExactly(boom);
  }

  @Test
  void valueIsReleasedWhenTheNextStepIsRejected() {
    watch(
        Task.value("a")
            .onDiscard(this::release)
            .then(value -> value)
            .on(
                work -> {
                  throw new RejectedExecutionException("full");
                }));
    expect("released a", "failure full");
  }

  @Test
  void readyValueOfACancelledJobIsReleased() {
    Job<String> job =
        watch(
            Task.value(1)
                .thenTask(
                    unused -> {
                      kit.sleep(1, SECONDS);
                      return Task.value("a").onDiscard(this::release).timeout(1, DAYS);
                    })
                .uninterruptible());
    expect();
    job.cancel();
    kit.advance(1, SECONDS);
    expectInAnyOrder("released a", "cancelled");
  }

  @Test
  void keptSuccessIsReleasedOnlyIfNoScreenEverTookIt() {
    scope.slot(KEY).startOnce(resource("unseen", 0));
    expect();
    scope = kit.rotate(scope);
    expect();
    scope.close();
    expect("released unseen");

    scope = kit.newScope();
    scope.slot(KEY).onSuccess(value -> scope.close()).startOnce(resource("seen", 0));
    expect();
  }

  @Test
  void readyValueStartedInAClosedScopeIsReleasedWithoutAUiTurn() {
    scope.close();
    scope.start(Task.value("a").onDiscard(this::release));
    assertThat(log).containsExactly("released a");
  }

  @Test
  void valueOfWorkThatOutlivedItsScopeIsReleased() {
    watch(slow("a", 1).onDiscard(this::release).outliveScope());
    scope.close();
    expectAfter(1, "released a");
  }

  @Test
  void awaitedValueIsNotReleased() {
    watch(Task.call(() -> Task.value("a").onDiscard(this::release).await()));
    expect("success a");
  }

  @Test
  void releaseIsNotGivenTheInputOfAUiStep() {
    Job<String> job = watch(stubborn("input", 1).thenOnUi(text -> text).onDiscard(this::release));
    expect();
    job.cancel();
    expectAfter(1, "cancelled");
  }

  @Test
  void successWithNothingToReleaseWaitsForALateListener() {
    Job<String> job = scope.start(Task.value("a"));
    expect();
    watch(job);
    expect("success a");
  }

  @Test
  void itemsThatAllSucceedAfterACancelAreReleased() {
    Job<?> job =
        watch(
            Task.all(
                List.of(
                    Task.value("a").onDiscard(this::release),
                    stubborn("b", 1).onDiscard(this::release))));
    expect();
    job.cancel();
    expectAfter(1, "released a", "released b", "cancelled");
  }

  @Test
  void valueFindsTheReleaseOutsideARecoverThatItPassesBy() {
    Job<String> job =
        watch(stubborn("a", 1).recover(Exception.class, failure -> "b").onDiscard(this::release));
    expect();
    job.cancel();
    expectAfter(1, "released a", "cancelled");
  }
}
