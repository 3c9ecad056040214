package dev.errand.work;

import static androidx.work.ExistingWorkPolicy.KEEP;
import static androidx.work.ExistingWorkPolicy.REPLACE;
import static java.util.concurrent.TimeUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.robolectric.Shadows.shadowOf;

import android.content.Context;
import android.os.Handler;
import android.os.Looper;
import androidx.concurrent.futures.CallbackToFutureAdapter;
import androidx.lifecycle.MutableLiveData;
import androidx.work.Configuration;
import androidx.work.Data;
import androidx.work.ListenableWorker.Result;
import androidx.work.OneTimeWorkRequest;
import androidx.work.WorkInfo;
import androidx.work.WorkManager;
import androidx.work.WorkerParameters;
import androidx.work.impl.Processor;
import androidx.work.impl.StartStopToken;
import androidx.work.impl.WorkManagerImpl;
import androidx.work.impl.model.WorkGenerationalId;
import androidx.work.testing.TestListenableWorkerBuilder;
import androidx.work.testing.WorkManagerTestInitHelper;
import androidx.work.testing.WorkManagerTestInitHelper.ExecutorsMode;
import com.google.common.util.concurrent.Futures;
import dev.errand.Completer;
import dev.errand.Environment;
import dev.errand.Job;
import dev.errand.Scope;
import dev.errand.Task;
import dev.errand.testkit.TestKit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.RuntimeEnvironment;

/** The real WorkManager and its database, with its test scheduler in place of JobScheduler. */
@RunWith(RobolectricTestRunner.class)
public class WorkManagerTest {
  private static WorkManagerTest current;

  private final TestKit kit = TestKit.create();
  private final Context app = RuntimeEnvironment.getApplication();

  /** Stands in for every background thread too, so that idling the looper runs everything. */
  private final Executor main = new Handler(Looper.getMainLooper())::post;

  private final Environment environment = kit.environment().withPool(main);
  private final Scope scope = Scope.create(environment);
  private final List<Object> log = new ArrayList<>();
  private final List<Completer<Result>> open = new ArrayList<>();
  private Callable<Task<Result>> task = () -> Task.fromCallback(open::add);
  private long now = DAYS.toMillis(20_000);
  private WorkManager manager;

  public static final class Upload extends TaskWorker {
    public Upload(Context context, WorkerParameters parameters) {
      super(context, parameters);
    }

    @Override
    protected Task<Result> createTask() throws Exception {
      return current.task.call();
    }

    @Override
    protected Environment environment() {
      return current.environment;
    }
  }

  @Before
  public void startWorkManager() {
    current = this;
    WorkManagerTestInitHelper.initializeTestWorkManager(
        app,
        new Configuration.Builder()
            .setExecutor(main)
            .setTaskExecutor(main)
            .setClock(() -> now)
            .build(),
        ExecutorsMode.PRESERVE_EXECUTORS);
    manager = WorkManager.getInstance(app);
  }

  @After
  public void stopWorkManager() {
    manager.cancelAllWork();
    settle();
    WorkManagerTestInitHelper.closeWorkDatabase();
    kit.close();
  }

  @Test
  public void progressAndOutputReachTheFollower() {
    follow(WorkTasks.follow(manager, enqueue()));
    open.get(0).progress(1, 3, "cat.jpg");
    settle();
    open.get(0).progress(5_000_000_000L, -1);
    settle();
    finish(Result.success(data("done")));
    assertThat(log).containsExactly("1/3 cat.jpg", "5000000000/?", data("done"));
  }

  @Test
  public void workThatEndedEarlierIsFollowedToItsOutput() {
    task = () -> Task.value(Result.success(data("done")));
    UUID id = enqueue();
    settle();
    follow(WorkTasks.follow(manager, id));
    assertThat(log).containsExactly(data("done"));
  }

  @Test
  public void stoppingTheWorkerCancelsItsTaskAndTheFollower() {
    UUID id = enqueue();
    follow(WorkTasks.follow(manager, id));
    open.get(0).onCancel(() -> log.add("aborted"));
    manager.cancelWorkById(id);
    settle();
    assertThat(log).containsExactly("aborted", "cancelled");
  }

  @Test
  public void closingTheScopeStopsTheFollowingButNotTheWork() {
    UUID id = enqueue();
    follow(WorkTasks.follow(manager, id));
    scope.close();
    settle();
    assertThat(open.get(0).isCancelled()).isFalse();
    finish(Result.success());
    assertThat(info(id).getState()).isEqualTo(WorkInfo.State.SUCCEEDED);
    assertThat(log).isEmpty();
  }

  @Test
  public void failedWorkGivesItsOutput() {
    follow(WorkTasks.follow(manager, enqueue()));
    finish(Result.failure(data("quota")));
    assertThat(((WorkFailedException) log.get(0)).output()).isEqualTo(data("quota"));
    assertThat((Throwable) log.get(0)).hasMessageContaining(Upload.class.getName());
  }

  @Test
  public void taskThatEndsWithNoResultFailsTheWork() {
    List<Callable<Task<Result>>> faults =
        List.of(
            () -> Task.failure(new IOException("offline")),
            () -> Task.fromCallback(Completer::cancel),
            () -> Task.value(null),
            () -> null);
    for (Callable<Task<Result>> fault : faults) {
      task = fault;
      assertThat(info(enqueue()).getState()).isEqualTo(WorkInfo.State.FAILED);
    }
  }

  @Test
  public void followerWaitsThroughARetry() {
    UUID id = enqueue();
    follow(WorkTasks.follow(manager, id));
    finish(Result.retry());
    assertThat(info(id).getState()).isEqualTo(WorkInfo.State.ENQUEUED);
    assertThat(log).isEmpty();
  }

  @Test
  public void unknownWorkFailsAtOnce() {
    follow(WorkTasks.follow(manager, new UUID(1, 2)));
    follow(WorkTasks.followUnique(manager, "nothing"));
    assertThat(log).hasSize(2).hasOnlyElementsOfType(NoSuchElementException.class);
  }

  @Test
  public void replacementCancelsAFollowerByIdButNotOneByName() {
    OneTimeWorkRequest first = request();
    manager.enqueueUniqueWork("backup", KEEP, first);
    follow(WorkTasks.follow(manager, first.getId()));
    follow(WorkTasks.followUnique(manager, "backup"));
    manager.enqueueUniqueWork("backup", REPLACE, request());
    settle();
    assertThat(open.remove(0).isCancelled()).isTrue();
    finish(Result.success(data("second")));
    assertThat(log).containsExactly("cancelled", List.of(data("second")));
  }

  @Test
  public void chainIsFollowedToItsEnd() {
    followChain();
    finish(Result.success(data("zipped")));
    open.get(0).progress(1, 2);
    settle();
    finish(Result.success(data("sent")));
    assertThat(log).hasSize(2).startsWith("1/2");
    assertThat(log.get(1))
        .isIn(List.of(data("zipped"), data("sent")), List.of(data("sent"), data("zipped")));
  }

  @Test
  public void chainFailsWithTheOutputOfTheLinkThatBroke() {
    followChain();
    finish(Result.failure(data("no space")));
    assertThat(((WorkFailedException) log.get(0)).output()).isEqualTo(data("no space"));
  }

  @Test
  public void cancelledChainCancelsItsFollower() {
    followChain();
    manager.cancelUniqueWork("backup");
    settle();
    assertThat(log).containsExactly("cancelled");
  }

  @Test
  public void labelTooBigForWorkManagerIsCutBetweenCharacters() {
    follow(WorkTasks.follow(manager, enqueue()));
    open.get(0).progress(1, 2, "a" + "💊".repeat(10_000));
    settle();
    assertThat(log).containsExactly("1/2 a" + "💊".repeat(999));
  }

  @Test
  public void progressIsStoredAsVersion1() {
    UUID id = enqueue();
    settle();
    open.get(0).progress(1, 3, "cat.jpg");
    assertThat(info(id).getProgress())
        .isEqualTo(
            new Data.Builder()
                .putInt("dev.errand.progress.version", 1)
                .putLong("dev.errand.progress.done", 1)
                .putLong("dev.errand.progress.total", 3)
                .putString("dev.errand.progress.label", "cat.jpg")
                .build());
  }

  @Test
  public void floodOfProgressCostsTwoWrites() {
    List<CallbackToFutureAdapter.Completer<Void>> writes = new ArrayList<>();
    Upload worker =
        TestListenableWorkerBuilder.from(app, Upload.class)
            .setProgressUpdater(
                (context, id, data) ->
                    CallbackToFutureAdapter.getFuture(
                        write -> {
                          log.add(data.getLong("dev.errand.progress.done", -1));
                          return writes.add(write);
                        }))
            .build();
    var result = worker.startWork();
    settle();
    for (int done = 1; done <= 100_000; done++) {
      open.get(0).progress(done, 100_000);
    }
    writes.get(0).set(null);
    assertThat(log).containsExactly(1L, 100_000L);

    open.get(0).progress(0, 0);
    finish(Result.success());
    writes.get(1).set(null);
    assertThat(result).isDone();
    assertThat(log).as("nothing is written after the result").hasSize(2);
  }

  @Test
  public void writesThatEndAtOnceUseConstantStack() {
    Upload worker =
        TestListenableWorkerBuilder.from(app, Upload.class)
            .setProgressUpdater(
                (context, id, data) -> {
                  log.add(data);
                  if (log.size() < 20_000) {
                    open.get(0).progress(log.size(), -1); // As another thread might, meanwhile.
                  }
                  return Futures.immediateVoidFuture();
                })
            .build();
    var result = worker.startWork();
    settle();
    open.get(0).progress(0, -1);
    finish(Result.success());
    assertThat(result).isDone();
    assertThat(log.size()).isEqualTo(20_000);
  }

  @Test
  public void workerStoppedByTheSystemIsCancelledAndItsFollowerWaitsForTheNextAttempt() {
    OneTimeWorkRequest request =
        new OneTimeWorkRequest.Builder(Upload.class).setInitialDelay(1, DAYS).build();
    manager.enqueue(request);
    follow(WorkTasks.follow(manager, request.getId()));

    // The test scheduler never stops work, so this does what WorkManager's JobService would.
    Processor processor = WorkManagerImpl.getInstance(app).getProcessor();
    StartStopToken job = new StartStopToken(new WorkGenerationalId(request.getStringId(), 0));
    processor.startWork(job);
    settle();
    processor.stopWork(job, WorkInfo.STOP_REASON_TIMEOUT);
    settle();
    assertThat(open.remove(0).isCancelled()).isTrue();
    assertThat(log).isEmpty();

    now += DAYS.toMillis(1); // Past the back-off.
    processor.startWork(job);
    settle();
    finish(Result.success(data("second attempt")));
    assertThat(log).containsExactly(data("second attempt"));
  }

  @Test
  public void watchLetsGoOfItsLiveDataWhenCancelledOrDone() {
    MutableLiveData<List<WorkInfo>> states = new MutableLiveData<>();
    Task<List<Data>> watch =
        Task.fromCallback(completer -> new WorkWatch.ByName(states, "backup", completer).start());
    Job<?> job = follow(watch);
    assertThat(states.hasObservers()).isTrue();
    job.cancel();
    settle();
    assertThat(states.hasObservers()).isFalse();

    follow(watch);
    states.setValue(List.of());
    assertThat(states.hasObservers()).isFalse();
  }

  private void followChain() {
    manager.beginUniqueWork("backup", KEEP, request()).then(request()).enqueue();
    follow(WorkTasks.followUnique(manager, "backup"));
  }

  private Job<?> follow(Task<?> follower) {
    Job<?> job =
        scope
            .start(follower)
            .onProgress(progress -> log.add(progress.toString()))
            .onSuccess(log::add)
            .onFailure(log::add)
            .onCancelled(() -> log.add("cancelled"));
    settle();
    return job;
  }

  private UUID enqueue() {
    OneTimeWorkRequest request = request();
    manager.enqueue(request);
    return request.getId();
  }

  private void finish(Result result) {
    open.remove(0).succeed(result);
    settle();
  }

  private WorkInfo info(UUID id) {
    settle();
    var info = manager.getWorkInfoById(id);
    settle();
    return Futures.getUnchecked(info);
  }

  private void settle() {
    do {
      shadowOf(Looper.getMainLooper()).idle();
    } while (kit.stepUi());
  }

  private static OneTimeWorkRequest request() {
    return OneTimeWorkRequest.from(Upload.class);
  }

  private static Data data(String text) {
    return new Data.Builder().putString("text", text).build();
  }
}
