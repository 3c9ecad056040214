package dev.errand.swing;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.errand.Action;
import dev.errand.Scope;
import dev.errand.Task;
import java.awt.EventQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;

/** Lets a test step the real event thread from outside. */
abstract class SwingFixture {
  final BlockingQueue<Object> log = new LinkedBlockingQueue<>();

  /** Waits for the next entry of the log. */
  Object next() throws InterruptedException {
    return log.poll(10, SECONDS);
  }

  /** Runs one event, after all pending deliveries and followed by its own. */
  static void event(Action action) throws Exception {
    get(
        () -> {
          action.run();
          return null;
        });
  }

  static <T> T get(Callable<T> question) throws Exception {
    settle();
    FutureTask<T> answer = new FutureTask<>(question);
    EventQueue.invokeLater(answer);
    T value = answer.get(20, SECONDS);
    settle();
    return value;
  }

  /** Deliveries come in order, so once this one has come, so have all before it. */
  private static void settle() throws Exception {
    FutureTask<Void> delivered = new FutureTask<>(() -> null);
    Scope scope = Scope.create(SwingScopes.uiThread());
    EventQueue.invokeLater(
        () ->
            scope.start(Task.value(0)).onFinished(scope::close).onSuccess(zero -> delivered.run()));
    delivered.get(20, SECONDS);
  }
}
