package dev.errand.benchmarks;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.errand.Scope;
import dev.errand.Task;
import dev.errand.swing.SwingScopes;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Default settings throughout. */
final class ErrandLibrary implements Library {
  private final Scope scope = Scope.create(SwingScopes.uiThread());

  @Override
  public void one(Work body, Sink onResult) {
    scope.start(Task.call(body)).onSuccess(onResult);
  }

  @Override
  public void chain(Work body, Stage step, Sink onResult) {
    Task<Integer> task = Task.call(body);
    for (int i = 0; i < STEPS; i++) {
      task = task.then(step);
    }
    scope.start(task.timeout(TIMEOUT_SECONDS, SECONDS)).onSuccess(onResult);
  }

  @Override
  public void map(List<Integer> items, Stage step, Consumer<List<Integer>> onResult) {
    scope.start(Task.map(items, CORES, step)).onSuccess(onResult::accept);
  }

  @Override
  public void progress(int updates, IntConsumer onProgress) {
    scope
        .start(
            Task.run(
                context -> {
                  for (int done = 1; done <= updates; done++) {
                    context.progress(done, updates);
                  }
                }))
        .onProgress(progress -> onProgress.accept((int) progress.done()));
  }
}
