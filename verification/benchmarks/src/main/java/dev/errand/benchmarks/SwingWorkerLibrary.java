package dev.errand.benchmarks;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.IntConsumer;
import javax.swing.SwingWorker;

final class SwingWorkerLibrary implements Library {
  @Override
  public void one(Work body, Sink onResult) {
    new SwingWorker<Integer, Integer>() {
      @Override
      protected Integer doInBackground() {
        return body.get();
      }

      @Override
      protected void done() {
        try {
          onResult.accept(get());
        } catch (InterruptedException | ExecutionException e) {
          throw new AssertionError(e);
        }
      }
    }.execute();
  }

  @Override
  public void progress(int updates, IntConsumer onProgress) {
    new SwingWorker<Integer, Integer>() {
      @Override
      protected Integer doInBackground() {
        for (int done = 1; done <= updates; done++) {
          publish(done);
        }
        return updates;
      }

      @Override
      protected void process(List<Integer> chunks) {
        onProgress.accept(chunks.get(chunks.size() - 1));
      }
    }.execute();
  }
}
