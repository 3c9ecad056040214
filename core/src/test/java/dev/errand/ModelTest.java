package dev.errand;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.errand.testkit.TestKit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Random operator trees, cancelled, paused, handed over and closed at random, against a model. */
class ModelTest {
  private static final int SEEDS = Integer.getInteger("errand.seeds", 1000);
  private static final List<Event> EVENTS = List.of(Event.values());
  private static final long NEVER = DAYS.toNanos(1);

  private enum Event {
    PAUSE,
    RESUME,
    HAND_OVER,
    CANCEL,
    CLOSE
  }

  @Test
  void randomTreesAgreeWithTheModel() {
    Set<String> kinds = new HashSet<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      try (TestKit kit = TestKit.create()) {
        kinds.add(new Trial(seed, kit).run());
      }
    }
    assertThat(kinds).containsExactlyInAnyOrder("success", "failure", "cancelled", "nothing");
  }

  private static final class Trial {
    private final int seed;
    private final TestKit kit;
    private final TreeMap<Long, Event> events = new TreeMap<>();
    private final List<String> log = new ArrayList<>();
    private final boolean inSlot;
    private final RandomTask builder;
    private final RandomTask.Tree tree;
    private Scope scope;
    private Runnable cancel;

    Trial(int seed, TestKit kit) {
      this.seed = seed;
      this.kit = kit;
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      for (int i = random.nextInt(6); i > 0; i--) {
        events.put(
            random.nextLong(1, SECONDS.toNanos(4)), EVENTS.get(random.nextInt(EVENTS.size())));
      }
      events.put(HOURS.toNanos(1), Event.RESUME);
      inSlot = random.nextBoolean();
      builder = new RandomTask(random, kit, this::nextActive);
      tree = builder.build();
      scope = kit.newScope();
    }

    String run() {
      if (inSlot) {
        listenToSlot().start(tree.task());
      } else {
        Job<RandomTask.Value> job =
            scope
                .start(tree.task())
                .onSuccess(this::onSuccess)
                .onFailure(this::onFailure)
                .onCancelled(this::onCancelled);
        cancel = job::cancel;
      }
      events.forEach(
          (time, event) -> {
            kit.advance(time - kit.elapsed(NANOSECONDS), NANOSECONDS);
            apply(event);
          });
      kit.advance(1, HOURS);

      List<String> expected = predict();
      assertThat(log).as("seed %d", seed).isEqualTo(expected);
      assertThat(builder.values).as("seed %d", seed).allMatch(value -> value.uses().get() == 1);
      return expected.isEmpty() ? "nothing" : expected.get(0).replaceAll(" .*", "");
    }

    private void apply(Event event) {
      switch (event) {
        case PAUSE -> scope.pause();
        case RESUME -> scope.resume();
        case CANCEL -> cancel.run();
        case CLOSE -> scope.close();
        case HAND_OVER -> {
          if (!scope.isClosed()) {
            scope = kit.rotate(scope);
            if (inSlot) {
              listenToSlot();
            }
          }
        }
      }
    }

    private Slot<RandomTask.Value> listenToSlot() {
      Slot<RandomTask.Value> slot = scope.slot(Key.named("slot"));
      cancel = slot::cancel;
      return slot.onSuccess(this::onSuccess)
          .onFailure(this::onFailure)
          .onCancelled(this::onCancelled);
    }

    private void onSuccess(RandomTask.Value value) {
      note("success " + value.use());
    }

    private void onFailure(Throwable failure) {
      note("failure " + RandomTask.describe(failure));
    }

    private void onCancelled() {
      note(builder.bodiesRunning.get() == 0 ? "cancelled" : "cancelled too early");
    }

    private void note(String what) {
      log.add(what + " at " + kit.elapsed(NANOSECONDS));
    }

    private List<String> predict() {
      RandomTask.End end = tree.model().apply(0);
      String what = (end.failed() ? "failure " : "success ") + end.text();
      long at = nextActive(end.time());
      if (first(Event.CANCEL) < at) {
        what = "cancelled";
        at = nextActive(Math.max(first(Event.CANCEL), builder.lastBodyLeft.get()));
      }
      long death = Math.min(first(Event.CLOSE), inSlot ? NEVER : first(Event.HAND_OVER));
      return at < death ? List.of(what + " at " + at) : List.of();
    }

    private long first(Event kind) {
      return events.keySet().stream()
          .filter(time -> events.get(time) == kind)
          .findFirst()
          .orElse(NEVER);
    }

    private long nextActive(long time) {
      boolean paused = false;
      for (Map.Entry<Long, Event> event : events.entrySet()) {
        if (event.getKey() > time && !paused) {
          break;
        }
        if (event.getValue() == Event.RESUME || event.getValue() == Event.HAND_OVER) {
          paused = false;
          time = Math.max(time, event.getKey());
        }
        paused |= event.getValue() == Event.PAUSE;
      }
      return time;
    }
  }
}
