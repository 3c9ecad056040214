package dev.errand.compat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.errand.EventLoop;
import java.io.File;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

class WithoutAndroidTest {
  @Test
  void programWithOnlyCoreAndCompatRunsAndExits() throws Exception {
    StringJoiner classPath = new StringJoiner(File.pathSeparator);
    for (Class<?> type : new Class<?>[] {EventLoop.class, AsyncTask.class, Program.class}) {
      classPath.add(
          Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", classPath.toString(), Program.class.getName())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(process.waitFor(60, SECONDS)).as("exited").isTrue();
      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
          .satisfiesExactly(
              line -> assertThat(line).contains("Call AsyncTasks.setUiThread("),
              line -> assertThat(line).isEqualTo("5 letters, on main"));
    } finally {
      process.destroyForcibly();
    }
  }

  static final class Program {
    public static void main(String[] args) throws Exception {
      try {
        new CountLetters(() -> {}).execute("early");
      } catch (IllegalStateException e) {
        System.out.println(e.getMessage());
      }

      EventLoop loop = EventLoop.create();
      AsyncTasks.setUiThread(loop);
      new CountLetters(loop::quit).execute("hello");
      loop.run();
    }
  }

  static final class CountLetters extends AsyncTask<String, Void, Integer> {
    private final Runnable done;

    CountLetters(Runnable done) {
      this.done = done;
    }

    @Override
    protected Integer doInBackground(String... words) {
      return words[0].length();
    }

    @Override
    protected void onPostExecute(Integer letters) {
      System.out.println(letters + " letters, on " + Thread.currentThread().getName());
      done.run();
    }
  }
}
