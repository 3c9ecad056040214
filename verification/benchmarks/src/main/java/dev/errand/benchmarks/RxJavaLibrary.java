package dev.errand.benchmarks;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.reactivex.rxjava3.core.BackpressureStrategy;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Scheduler;
import io.reactivex.rxjava3.core.Single;
import io.reactivex.rxjava3.schedulers.Schedulers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

@SuppressWarnings("CheckReturnValue")
final class RxJavaLibrary implements Library {
  private final Scheduler ui = Schedulers.from(UI);

  @Override
  public void one(Work body, Sink onResult) {
    Single.fromCallable(body)
        .subscribeOn(Schedulers.computation())
        .observeOn(ui)
        .subscribe(onResult);
  }

  @Override
  public void chain(Work body, Stage step, Sink onResult) {
    Single<Integer> single = Single.fromCallable(body);
    for (int i = 0; i < STEPS; i++) {
      single = single.map(step);
    }
    single
        .subscribeOn(Schedulers.computation())
        .timeout(TIMEOUT_SECONDS, SECONDS)
        .observeOn(ui)
        .subscribe(onResult);
  }

  @Override
  public void map(List<Integer> items, Stage step, Consumer<List<Integer>> onResult) {
    // Rails are far quicker than concatMapEager. They lose the order, so each writes to its place.
    Integer[] results = new Integer[items.size()];
    Flowable.range(0, results.length)
        .parallel(CORES)
        .runOn(Schedulers.computation())
        .doOnNext(index -> results[index] = step.apply(items.get(index)))
        .sequential()
        .ignoreElements()
        .observeOn(ui)
        .subscribe(() -> onResult.accept(Arrays.asList(results)));
  }

  @Override
  public void progress(int updates, IntConsumer onProgress) {
    Flowable.<Integer>create(
            emitter -> {
              for (int done = 1; done <= updates; done++) {
                emitter.onNext(done);
              }
              emitter.onComplete();
            },
            BackpressureStrategy.LATEST)
        .subscribeOn(Schedulers.computation(), false)
        .observeOn(ui, false, 1)
        .subscribe(onProgress::accept);
  }
}
