package dev.errand.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.errand.Task;
import java.io.IOException;
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** One branch of an {@code all} finishes while the other fails. */
@JCStressTest
@Outcome(id = "IOException, discarded", expect = ACCEPTABLE, desc = "The body had begun")
@Outcome(id = "IOException, unopened", expect = ACCEPTABLE, desc = "The body never ran")
@State
public class FinishAgainstSiblingFailure {
  private final Stage stage = new Stage();
  private final Inbox otherPool = new Inbox();
  private final Resource resource = new Resource();
  private final IOException failure = new IOException();

  public FinishAgainstSiblingFailure() {
    Task<Resource> failing = Task.call(this::fail).on(otherPool);
    stage.start(Task.all(List.of(resource.task(), failing)).then(values -> values.get(0)));
  }

  private Resource fail() throws IOException {
    throw failure;
  }

  @Actor
  public void worker() {
    stage.line.cross();
    stage.pool.runAll();
  }

  @Actor
  public void otherWorker() {
    stage.line.cross();
    otherPool.runAll();
  }

  @Arbiter
  public void judge(LL_Result result) {
    result.r1 = stage.finish();
    result.r2 = resource.fate();
  }
}
