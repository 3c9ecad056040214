package dev.errand.compat.android;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.robolectric.Shadows.shadowOf;

import android.os.Looper;
import android.os.Process;
import dev.errand.compat.AsyncTask;
import dev.errand.compat.android.Scenario.Order;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Function;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.annotation.Config;

/** Runs the same calls on the framework's class and on the drop-in, which gets no set-up call. */
@RunWith(RobolectricTestRunner.class)
@SuppressWarnings("deprecation")
public class DifferentialTest {
  @Test
  @Config(sdk = 35)
  public void randomSequencesLeaveTheSameTrace() {
    assertThat(compare(2_000, Order.values()))
        .as("the sequences reach the corners")
        .contains(
            "a.onPostExecute[result of a] main=true a RUNNING",
            "a.onCancelled(result)[result of a]",
            "a.onCancelled()[null] main=true a PENDING",
            "a.onPreExecute[null] main=false",
            "a.cancel(true): false",
            "a PUBLISH interrupted=true",
            "a.get threw ExecutionException",
            "a.get threw CancellationException",
            "a.get threw TimeoutException",
            "a.execute threw IllegalStateException",
            "a.execute threw RejectedExecutionException",
            "worker threw RuntimeException from java.lang.StackOverflowError",
            "post threw UnsupportedOperationException");
  }

  @Test
  @Config(sdk = 24)
  public void onAndroid7TooWhileNoBodyThrows() {
    assertThat(compare(500, Order.PUBLISH, Order.CANCEL_ITSELF, Order.RETURN))
        .contains("a.onPostExecute", "a.onCancelled", "a.onProgressUpdate");
  }

  @Test
  @Config(sdk = 24)
  public void onAndroid7OnlyTheDropInCancelsABodyThatThrows() {
    assertThat(callbacksAfterAThrow(Subject.Platform::new)).containsExactly("onPreExecute");
    assertThat(callbacksAfterAThrow(Subject.DropIn::new))
        .containsExactly("onPreExecute", "onCancelled(result)", "onCancelled()");
  }

  @Test
  public void defaultExecutorRunsBodiesInOrderAtBackgroundPriority() throws Exception {
    assertThat(runThree(Subject.DropIn::new))
        .isEqualTo(runThree(Subject.Platform::new))
        .contains("2 at priority " + Process.THREAD_PRIORITY_BACKGROUND);
  }

  @Test
  @Config(sdk = 35)
  public void poolReportsTheSameSizes() {
    assertThat(sizes(AsyncTask.THREAD_POOL_EXECUTOR))
        .isEqualTo(sizes(android.os.AsyncTask.THREAD_POOL_EXECUTOR));
  }

  @Test
  public void bodyRunInPlaceLeavesTheMainThreadsPriorityAlone() {
    Process.setThreadPriority(Process.THREAD_PRIORITY_DISPLAY);
    List<String> log = new CopyOnWriteArrayList<>();
    new Subject.DropIn(logPriority(log)).startOn(Runnable::run, "main");
    shadowOf(Looper.getMainLooper()).idle();
    assertThat(log).contains("main at priority " + Process.THREAD_PRIORITY_DISPLAY);
  }

  /** Returns every distinct line of the traces. */
  private static String compare(int seeds, Order... orders) {
    Set<String> seen = new HashSet<>();
    for (int seed = 0; seed < seeds; seed++) {
      List<String> expected = new Scenario(seed, List.of(orders), Subject.Platform::new).play();
      List<String> actual = new Scenario(seed, List.of(orders), Subject.DropIn::new).play();
      assertThat(actual).as("seed %d", seed).isEqualTo(expected);
      seen.addAll(actual);
    }
    return String.join("\n", seen);
  }

  private static List<String> callbacksAfterAThrow(Function<Subject.Script, Subject> factory) {
    List<String> log = new CopyOnWriteArrayList<>();
    Subject task =
        factory.apply(
            new Subject.Script() {
              @Override
              public String body(String[] params) {
                throw new IllegalArgumentException();
              }

              @Override
              public void callback(String name, Object value) {
                log.add(name);
              }
            });
    assertThatThrownBy(() -> task.startOn(Runnable::run))
        .hasCauseInstanceOf(IllegalArgumentException.class);
    shadowOf(Looper.getMainLooper()).idle();
    return log;
  }

  private static List<String> runThree(Function<Subject.Script, Subject> factory) throws Exception {
    List<String> log = new CopyOnWriteArrayList<>();
    Subject last = null;
    for (int i = 0; i < 3; i++) {
      last = factory.apply(logPriority(log));
      last.start("" + i);
    }
    last.get(20, SECONDS);
    shadowOf(Looper.getMainLooper()).idle();
    return log;
  }

  private static Subject.Script logPriority(List<String> log) {
    return new Subject.Script() {
      @Override
      public String body(String[] params) {
        log.add(params[0] + " at priority " + Process.getThreadPriority(Process.myTid()));
        Process.setThreadPriority(Process.THREAD_PRIORITY_FOREGROUND);
        return params[0];
      }

      @Override
      public void callback(String name, Object value) {
        if (value != null) {
          log.add(name + " " + value);
        }
      }
    };
  }

  private static List<Object> sizes(Executor executor) {
    ThreadPoolExecutor pool = (ThreadPoolExecutor) executor;
    return List.of(
        pool.getCorePoolSize(),
        pool.getMaximumPoolSize(),
        pool.getKeepAliveTime(SECONDS),
        pool.getQueue().remainingCapacity());
  }
}
