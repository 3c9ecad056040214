package dev.errand.compat.android;

import static com.google.common.util.concurrent.Uninterruptibles.takeUninterruptibly;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.robolectric.Shadows.shadowOf;

import android.os.Handler;
import android.os.Looper;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/**
 * One seeded sequence of calls on three tasks. Bodies run on real threads, but only one thread
 * moves at a time, so a seed always gives the same trace.
 */
final class Scenario {
  enum Order {
    PUBLISH,
    CANCEL_ITSELF,
    RETURN,
    THROW_EXCEPTION,
    THROW_ERROR
  }

  private final Random random;
  private final List<Order> allowed;
  private final List<String> trace = new ArrayList<>();
  private final List<Actor> actors = new ArrayList<>();

  /** Released by a worker each time it has stopped moving. */
  private final Semaphore workerRests = new Semaphore(0);

  Scenario(long seed, List<Order> allowed, Function<Subject.Script, Subject> factory) {
    this.allowed = allowed;
    random = new Random(seed);
    for (String name : List.of("a", "b", "c")) {
      actors.add(new Actor(name, factory));
    }
  }

  List<String> play() {
    for (int i = 0; i < 40; i++) {
      step(pick());
      actors.forEach(actor -> trace.add(actor.state()));
    }
    for (Actor actor : actors) {
      actor.beginBody();
      actor.order(Order.RETURN);
    }
    while (!shadowOf(Looper.getMainLooper()).isIdle()) {
      runOnePost();
    }
    for (Actor actor : actors) {
      actor.get();
      trace.add(actor.state());
    }
    return trace;
  }

  private Actor pick() {
    return actors.get(random.nextInt(actors.size()));
  }

  private void step(Actor actor) {
    switch (random.nextInt(20)) {
      case 0, 1, 2 -> actor.execute();
      case 3 -> onWorker(actor::execute);
      case 4, 5, 6, 7 -> actor.beginBody();
      case 8, 9, 10 -> actor.order(Order.PUBLISH);
      case 11, 12, 13 -> actor.order(allowed.get(random.nextInt(allowed.size())));
      case 14 -> actor.cancel();
      case 15 -> actor.get();
      case 16 -> new Handler(Looper.getMainLooper()).post(() -> trace.add("the app's own post"));
      default -> runOnePost();
    }
  }

  private void runOnePost() {
    record("post", shadowOf(Looper.getMainLooper())::runOneTask);
  }

  private void onWorker(Runnable work) {
    new Thread(
            () -> {
              record("worker", work);
              workerRests.release();
            })
        .start();
    awaitWorker();
  }

  private void awaitWorker() {
    assertThat(Uninterruptibles.tryAcquireUninterruptibly(workerRests, 20, SECONDS)).isTrue();
  }

  private void record(String what, Runnable call) {
    recordResult(what, Executors.callable(call, "done"));
  }

  /** Failures are compared by type, since the wording of messages is each class's own. */
  private void recordResult(String what, Callable<?> call) {
    try {
      trace.add(what + ": " + call.call());
    } catch (Exception | Error e) {
      Throwable cause = e.getCause();
      trace.add(what + " threw " + e.getClass().getSimpleName() + " from " + cause);
    }
  }

  private final class Actor implements Subject.Script {
    private final String name;
    private final Subject task;
    private final BlockingQueue<Order> orders = new LinkedBlockingQueue<>();
    private Runnable queued;
    private boolean inBody;

    Actor(String name, Function<Subject.Script, Subject> factory) {
      this.name = name;
      this.task = factory.apply(this);
    }

    String state() {
      return name + " " + task.getStatus() + (task.isCancelled() ? " cancelled" : "");
    }

    void execute() {
      String[] params = random.nextInt(8) == 0 ? null : new String[] {name, "x"};
      record(name + ".execute", () -> task.startOn(this::enqueue, params));
    }

    private void enqueue(Runnable body) {
      if (random.nextInt(12) == 0) {
        throw new RejectedExecutionException();
      }
      queued = body;
    }

    void cancel() {
      boolean interrupt = random.nextBoolean();
      recordResult(name + ".cancel(" + interrupt + ")", () -> task.cancel(interrupt));
    }

    void get() {
      recordResult(name + ".get", () -> task.get(0, SECONDS));
    }

    void beginBody() {
      Runnable body = queued;
      queued = null;
      if (body != null) {
        onWorker(body);
      }
    }

    void order(Order order) {
      if (inBody) {
        orders.add(order);
        awaitWorker();
      }
    }

    @Override
    public String body(String[] params) {
      trace.add(name + ".body " + Arrays.toString(params));
      while (true) {
        inBody = true;
        workerRests.release();
        Order order = takeUninterruptibly(orders);
        inBody = false;
        trace.add(name + " " + order + " interrupted=" + Thread.interrupted());
        switch (order) {
          case PUBLISH -> task.publish(random.nextInt(100), 100);
          case CANCEL_ITSELF -> cancel();
          case THROW_EXCEPTION -> throw new IllegalArgumentException(name);
          case THROW_ERROR -> throw new StackOverflowError(name);
          case RETURN -> {
            return random.nextInt(4) == 0 ? null : "result of " + name;
          }
        }
      }
    }

    @Override
    public void callback(String callback, Object value) {
      boolean onMain = Looper.getMainLooper().isCurrentThread();
      String argument = Arrays.deepToString(new Object[] {value});
      trace.add(name + "." + callback + argument + " main=" + onMain + " " + state());
      switch (random.nextInt(16)) {
        case 0 -> pick().cancel();
        case 1 -> pick().execute();
        case 2 -> get();
        case 3 -> task.publish();
        case 4 -> throw new UnsupportedOperationException();
        default -> {}
      }
    }
  }
}
