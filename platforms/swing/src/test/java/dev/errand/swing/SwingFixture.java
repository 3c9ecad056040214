package dev.errand.swing;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.errand.Action;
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

  /** Runs one event, and then the events that it posted. */
  static void event(Action action) throws Exception {
    get(
        () -> {
          action.run();
          return null;
        });
  }

  static <T> T get(Callable<T> question) throws Exception {
    FutureTask<T> answer = new FutureTask<>(question);
    EventQueue.invokeLater(answer);
    T value = answer.get(20, SECONDS);
    EventQueue.invokeAndWait(() -> {});
    return value;
  }
}
