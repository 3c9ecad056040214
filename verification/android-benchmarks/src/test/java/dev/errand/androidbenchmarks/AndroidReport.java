package dev.errand.androidbenchmarks;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.Statistics;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.annotation.Config;
import org.robolectric.annotation.LooperMode;

/**
 * Runs the benchmarks and prints a Markdown table. It has the form of a test because that is the
 * way into Robolectric, and a name that Surefire passes over unless asked.
 */
@RunWith(RobolectricTestRunner.class)
@LooperMode(LooperMode.Mode.INSTRUMENTATION_TEST) // The main Looper runs, on a thread of its own.
// Robolectric rewrites the platform's class, so the drop-in is made to pay for that too. Core is
// spared, since rewriting would stop the clock that limits its turns on the main thread.
@Config(sdk = 35, instrumentedPackages = "dev.errand.compat")
public class AndroidReport {
  private static final int WARM_UP_ROUNDS = 3;
  private static final int ROUNDS = 25;

  private record Row(String title, String benchmark, boolean serial) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("Burst of 1,000, serial", "burst", true),
          new Row("Burst of 1,000, pool", "burst", false),
          new Row("One at a time, serial", "oneAtATime", true),
          new Row("One at a time, pool", "oneAtATime", false));

  @Test
  public void print() throws RunnerException {
    // Everything is warmed before anything is timed, since all share one JVM's compiled code.
    for (Row row : ROWS) {
      measure(row, WARM_UP_ROUNDS);
    }
    StringBuilder table =
        new StringBuilder(
            """

            | µs per task | Platform | Drop-in | `Task` | Drop-in ÷ platform | `Task` ÷ platform |
            |---|--:|--:|--:|--:|--:|
            """);
    for (Row row : ROWS) {
      table.append(format(row, measure(row, ROUNDS)));
    }
    System.out.println(table);
  }

  /** The contenders take turns, so that a slow spell of the machine falls on all of them. */
  private static Map<Contender, ListStatistics> measure(Row row, int rounds)
      throws RunnerException {
    Map<Contender, ListStatistics> times = new EnumMap<>(Contender.class);
    for (int round = 0; round < rounds; round++) {
      for (Contender contender : Contender.values()) {
        times
            .computeIfAbsent(contender, key -> new ListStatistics())
            .addValue(time(row, contender));
      }
    }
    return times;
  }

  private static double time(Row row, Contender contender) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include("EmptyTasks." + row.benchmark())
                .param("contender", contender.name())
                .param("serial", String.valueOf(row.serial()))
                .forks(0) // A fork would be outside Robolectric.
                .mode(Mode.AverageTime)
                .timeUnit(MICROSECONDS)
                .warmupIterations(1)
                .warmupTime(TimeValue.milliseconds(100))
                .measurementIterations(1)
                .measurementTime(TimeValue.milliseconds(400))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getScore();
  }

  private static String format(Row row, Map<Contender, ListStatistics> times) {
    double platform = times.get(Contender.PLATFORM).getPercentile(50);
    return String.format(
        Locale.ROOT,
        "| %s | %s | %s | %s | %.2f | %.2f |\n",
        row.title(),
        format(times.get(Contender.PLATFORM)),
        format(times.get(Contender.DROP_IN)),
        format(times.get(Contender.TASK)),
        times.get(Contender.DROP_IN).getPercentile(50) / platform,
        times.get(Contender.TASK).getPercentile(50) / platform);
  }

  private static String format(Statistics times) {
    return String.format(
        Locale.ROOT,
        "%.2f (%.2f–%.2f)",
        times.getPercentile(50),
        times.getPercentile(25),
        times.getPercentile(75));
  }
}
