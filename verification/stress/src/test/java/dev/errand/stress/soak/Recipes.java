package dev.errand.stress.soak;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import dev.errand.Completer;
import dev.errand.Lanes;
import dev.errand.Retry;
import dev.errand.Task;
import dev.errand.TaskContext;
import dev.errand.stress.soak.Ticket.Value;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;

/** Builds the task for a ticket. The lanes serve the whole soak, so that a leak in one adds up. */
final class Recipes {
  private final SplittableRandom random;
  private final Executor bystander;
  private final List<Executor> lanes = List.of(Lanes.serial(), Lanes.limited(3), Lanes.cpu());

  Recipes(SplittableRandom random, Executor bystander) {
    this.random = random;
    this.bystander = bystander;
  }

  /** {@code onUi} is called at the start of each UI step. */
  Task<Value> build(Ticket ticket, Runnable onUi) {
    Task<Value> plain = body(ticket, ticket::newValue);
    Task<Value> throwing = body(ticket, Recipes::fail);
    Task<Value> either = random.nextInt(3) == 0 ? throwing : plain;
    Task<Value> task =
        switch (ticket.shape) {
          case PLAIN -> plain;
          case PROGRESS -> Task.call(context -> countUp(ticket, context));
          case THROWING -> throwing;
          case ERROR ->
              body(
                  ticket,
                  () -> {
                    throw new Planted.Fatal(ticket);
                  });
          case CHAIN ->
              input(input(plain).then(Recipes::exchange))
                  .thenTask(
                      value -> {
                        value.receive();
                        return either;
                      });
          case UI_STEP ->
              input(plain)
                  .thenOnUi(
                      value -> {
                        onUi.run();
                        return exchange(value);
                      });
          case TIMEOUT -> either.timeout(random.nextInt(2_000), MICROSECONDS);
          case STUCK -> body(ticket, Recipes::block).timeout(random.nextInt(500), MICROSECONDS);
          case DELAY -> either.delay(random.nextInt(500), MICROSECONDS);
          case RETRY -> either.retry(Retry.upTo(3).backoff(10, 100, MICROSECONDS));
          case RECOVER -> throwing.recover(Planted.InBody.class, failure -> ticket.newValue());
          case ALL ->
              Task.all(List.of(input(plain), input(either), input(plain))).then(Recipes::merge);
          case RACE -> Task.race(List.of(either, plain, throwing));
          case MAP ->
              Task.map(List.of(1, 2, 3, 4), 2, item -> item * 2).then(items -> ticket.newValue());
          case CALLBACK -> Task.fromCallback(completer -> answerLater(ticket, completer));
          case AWAIT -> body(ticket, () -> exchange(input(either).await()));
          case LANE -> either.on(lanes.get(random.nextInt(lanes.size())));
          case REJECTING ->
              input(plain.on(lanes.get(1))).then(Recipes::exchange).on(Recipes::reject);
        };
    return task.onDiscard(Value::discard).named(ticket.shape.name());
  }

  /** A value that a later step uses up is not covered by the whole task's onDiscard. */
  private static Task<Value> input(Task<Value> task) {
    return task.onDiscard(Value::discard);
  }

  private static Task<Value> body(Ticket ticket, Callable<Value> body) {
    return Task.call(
        () -> {
          ticket.bodiesRunning.incrementAndGet();
          try {
            return body.call();
          } finally {
            ticket.bodiesRunning.decrementAndGet();
          }
        });
  }

  private static Value exchange(Value value) {
    value.receive();
    return value.ticket().newValue();
  }

  private static Value merge(List<Value> values) {
    values.forEach(Value::receive);
    return values.get(0).ticket().newValue();
  }

  private static Value countUp(Ticket ticket, TaskContext context) {
    for (int done = 1; done <= 5; done++) {
      context.progress(done, 5);
    }
    return ticket.newValue();
  }

  private void answerLater(Ticket ticket, Completer<Value> completer) {
    // Opened here, so that the round cannot end before the answer has come.
    Value value = ticket.newValue();
    bystander.execute(() -> completer.succeed(value));
  }

  private static Value fail() throws Planted.InBody {
    throw new Planted.InBody();
  }

  private static Value block() throws InterruptedException {
    new CountDownLatch(1).await();
    throw new AssertionError("Only an interrupt ends the wait");
  }

  private static void reject(Runnable work) {
    throw new RejectedExecutionException("planted in an executor");
  }
}
