package dev.errand.stress;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.openjdk.jcstress.JCStress;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.ReportUtils;
import org.openjdk.jcstress.infra.runners.ForkedTestConfig;
import org.openjdk.jcstress.infra.runners.Runner;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.os.AffinityMode;
import org.openjdk.jcstress.os.NodeType;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.vm.CompileMode;

/** Runs the jcstress tests. An outcome that a test does not list is forbidden. */
@Isolated("The actors need the cores to themselves")
final class RacesTest {
  private static final String SHORT = "-iters 1 -time 500";
  private static final String LONG = "-iters 2 -time 1000 -sc false -fsm 1 -pth false -r jcstress";

  @Test
  void everyRaceRunsAndHasNoForbiddenOutcome() throws Exception {
    String selection = System.getProperty("stress.races", ".");
    // Not pinned to cores, because a pool's own threads would inherit their starter's core.
    String arguments =
        (Effort.LONG ? LONG : SHORT)
            + " -strideSize 64 -strideCount 1 -af NONE -spinStyle THREAD_YIELD -t "
            + selection;
    Options options = new Options(arguments.split(" "));
    assertThat(options.parse()).isTrue();
    Set<String> races = new JCStress(options).getTests();
    assertThat(races).as("races that match %s", selection).isNotEmpty();

    List<TestResult> results = Effort.LONG ? runForked(options) : runHere(races, options);

    results.forEach(RacesTest::print);
    // On its own jcstress passes a test that it had too few cores for, or that failed to link.
    assertThat(results)
        .as("races that ran")
        .extracting(TestResult::getName)
        .containsExactlyInAnyOrderElementsOf(races);
    for (TestResult result : results) {
      String name = result.getName();
      assertThat(result.status()).as("%s %s", name, result.getMessages()).isEqualTo(Status.NORMAL);
      assertThat(result.grading().failureMessages).as(name).isEmpty();
      assertThat(result.getTotalCount()).as("samples of %s", name).isPositive();
    }
  }

  /** Gives each race a fresh JVM for each of the compilers and kinds of locking. */
  private static List<TestResult> runForked(Options options) throws Exception {
    new JCStress(options).run();
    assertThat(Path.of(options.getResultFile())).as("results, which need two cores").exists();
    List<TestResult> results = new ArrayList<>();
    DiskReadCollector reader = new DiskReadCollector(options.getResultFile(), results::add);
    try {
      reader.dump();
    } finally {
      reader.close();
    }
    return ReportUtils.mergedByName(results);
  }

  /** Does what a forked JVM would. Starting those JVMs takes longer than the whole short run. */
  private static List<TestResult> runHere(Set<String> races, Options options) throws Exception {
    List<TestResult> results = new ArrayList<>();
    for (String race : races) {
      TestInfo info = TestList.getInfo(race);
      SchedulingClass anywhere =
          new SchedulingClass(AffinityMode.NONE, info.threads(), NodeType.PACKAGE);
      TestConfig config =
          new TestConfig(options, info, 0, List.of(), CompileMode.UNIFIED, anywhere);
      Runner<?> runner =
          Class.forName(info.generatedRunner())
              .asSubclass(Runner.class)
              .getConstructor(ForkedTestConfig.class)
              .newInstance(new ForkedTestConfig(config));
      TestResult result = runner.run();
      result.setConfig(config);
      results.add(result);
    }
    return results;
  }

  private static void print(TestResult result) {
    System.out.printf("%s: %,d samples%n", result.getName(), result.getTotalCount());
    for (String outcome : result.getStateKeys()) {
      System.out.printf("%,14d  %s%n", result.getCount(outcome), outcome);
    }
  }
}
