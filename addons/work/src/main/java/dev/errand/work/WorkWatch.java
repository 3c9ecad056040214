package dev.errand.work;

import android.os.Handler;
import android.os.Looper;
import androidx.lifecycle.LiveData;
import androidx.lifecycle.Observer;
import androidx.work.Data;
import androidx.work.WorkInfo;
import androidx.work.WorkManager;
import com.google.common.util.concurrent.ListenableFuture;
import dev.errand.Completer;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Observes WorkManager for one run of a following task. LiveData confines it to the main thread.
 *
 * @param <S> the state that WorkManager reports
 * @param <T> the task's value
 */
abstract class WorkWatch<S, T> implements Observer<S> {
  final Handler main = new Handler(Looper.getMainLooper());
  final Completer<T> completer;
  private final LiveData<S> states;

  private WorkWatch(LiveData<S> states, Completer<T> completer) {
    this.states = states;
    this.completer = completer;
  }

  /** Any thread may call it. */
  final void start() {
    main.post(this::observe);
    // After that post, so that the removal cannot come first.
    completer.onCancel(() -> main.post(this::stop));
  }

  void observe() {
    states.observeForever(this);
  }

  final void stop() {
    states.removeObserver(this);
  }

  final void fail(Throwable failure) {
    stop();
    completer.fail(failure);
  }

  final void cancel() {
    stop();
    completer.cancel();
  }

  final void succeed(T value) {
    stop();
    completer.succeed(value);
  }

  static final class ById extends WorkWatch<WorkInfo, Data> {
    private final WorkManager manager;
    private final UUID id;

    ById(WorkManager manager, UUID id, Completer<Data> completer) {
      super(manager.getWorkInfoByIdLiveData(id), completer);
      this.manager = manager;
      this.id = id;
    }

    @Override
    void observe() {
      super.observe();
      // The LiveData says nothing at all about an id that it has never seen. Asking second means
      // that work which is found here and then deleted is missed by neither.
      ListenableFuture<WorkInfo> lookUp = manager.getWorkInfoById(id);
      lookUp.addListener(() -> failIfUnknown(lookUp), main::post);
    }

    private void failIfUnknown(ListenableFuture<WorkInfo> finished) {
      try {
        if (finished.get() == null) {
          fail(new NoSuchElementException("WorkManager has no work with id " + id));
        }
      } catch (ExecutionException e) {
        fail(e.getCause() == null ? e : e.getCause());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        fail(e);
      }
    }

    @Override
    public void onChanged(@Nullable WorkInfo work) {
      // Work that is replaced is deleted, perhaps with no report of its being cancelled.
      if (work == null || work.getState() == WorkInfo.State.CANCELLED) {
        cancel();
      } else if (work.getState() == WorkInfo.State.FAILED) {
        fail(new WorkFailedException(work));
      } else if (work.getState() == WorkInfo.State.SUCCEEDED) {
        succeed(work.getOutputData());
      } else {
        ProgressData.forward(work.getProgress(), completer);
      }
    }
  }

  static final class ByName extends WorkWatch<List<WorkInfo>, List<Data>> {
    private final String name;

    ByName(LiveData<List<WorkInfo>> states, String name, Completer<List<Data>> completer) {
      super(states, completer);
      this.name = name;
    }

    @Override
    public void onChanged(List<WorkInfo> chain) {
      List<Data> outputs = new ArrayList<>();
      WorkInfo failed = null;
      boolean cancelled = false;
      for (WorkInfo work : chain) {
        switch (work.getState()) {
          case SUCCEEDED:
            outputs.add(work.getOutputData());
            break;
          case FAILED:
            // Those that waited on it fail too, but only the one that ran can have output.
            if (failed == null || work.getRunAttemptCount() > 0) {
              failed = work;
            }
            break;
          case CANCELLED:
            cancelled = true;
            break;
          default:
            ProgressData.forward(work.getProgress(), completer);
        }
      }

      if (chain.isEmpty()) {
        fail(new NoSuchElementException("WorkManager has no work named \"" + name + "\""));
      } else if (failed != null) {
        fail(new WorkFailedException(failed));
      } else if (cancelled) {
        cancel();
      } else if (outputs.size() == chain.size()) {
        succeed(outputs);
      }
    }
  }
}
