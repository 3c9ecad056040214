package dev.errand.androidbenchmarks;

import dev.errand.Lanes;
import dev.errand.Scope;
import dev.errand.Task;
import dev.errand.android.AndroidEnvironment;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** A way to run an empty task in the background and hear its result on the main thread. */
@SuppressWarnings("deprecation")
public enum Contender {
  PLATFORM {
    @Override
    Starter starter(boolean serial) {
      Executor executor =
          serial ? android.os.AsyncTask.SERIAL_EXECUTOR : android.os.AsyncTask.THREAD_POOL_EXECUTOR;
      return listener ->
          new android.os.AsyncTask<Void, Void, Integer>() {
            @Override
            protected Integer doInBackground(Void... none) {
              return 1;
            }

            @Override
            protected void onPostExecute(Integer result) {
              listener.accept(result);
            }
          }.executeOnExecutor(executor);
    }
  },

  DROP_IN {
    @Override
    Starter starter(boolean serial) {
      Executor executor =
          serial
              ? dev.errand.compat.AsyncTask.SERIAL_EXECUTOR
              : dev.errand.compat.AsyncTask.THREAD_POOL_EXECUTOR;
      return listener ->
          new dev.errand.compat.AsyncTask<Void, Void, Integer>() {
            @Override
            protected Integer doInBackground(Void... none) {
              return 1;
            }

            @Override
            protected void onPostExecute(Integer result) {
              listener.accept(result);
            }
          }.executeOnExecutor(executor);
    }
  },

  TASK {
    @Override
    Starter starter(boolean serial) {
      Scope scope = Scope.create(AndroidEnvironment.get().withStrictMode(false));
      Executor lane = Lanes.serial();
      return listener -> {
        Task<Integer> task = Task.call(() -> 1);
        scope.start(serial ? task.on(lane) : task).onSuccess(listener::accept);
      };
    }
  };

  /** Starts one task. Call it on the main thread. */
  interface Starter {
    void start(Consumer<Integer> listener);
  }

  abstract Starter starter(boolean serial);
}
