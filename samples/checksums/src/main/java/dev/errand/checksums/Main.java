package dev.errand.checksums;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.errand.EventLoop;
import dev.errand.Job;
import dev.errand.Scope;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;

/** Prints the SHA-256 of every file under a folder, in the format of {@code sha256sum}. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws InterruptedException {
    if (args.length != 1 || !Files.isDirectory(Path.of(args[0]))) {
      System.err.println(
          args.length == 1 ? "checksums: no such folder: " + args[0] : "Usage: checksums DIR");
      System.exit(2);
    }
    ProgressBar bar = new ProgressBar(Boolean.getBoolean("checksums.progress"));
    Report report = new Report(bar);

    // A terminal program has no UI thread, so this thread becomes one. Every listener runs on it.
    EventLoop loop = EventLoop.create();
    Job<?> job =
        Scope.create(loop)
            .start(Checksums.of(Path.of(args[0])))
            .onProgress(bar::draw)
            .onSuccess(report::print)
            .onFailure(failure -> report.complain(failure.toString()))
            .onCancelled(() -> report.complain("cancelled"))
            .onFinished(loop::quit);

    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(job, finished)));
    loop.run();
    finished.countDown();
    System.exit(report.isClean() ? 0 : 1);
  }

  /** Runs on Ctrl-C, and holds the JVM up just long enough for the listeners to tidy the screen. */
  private static void cancel(Job<?> job, CountDownLatch finished) {
    try {
      if (job.cancel()) {
        finished.await(1, SECONDS);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
