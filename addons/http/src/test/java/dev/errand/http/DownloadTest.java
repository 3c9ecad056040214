package dev.errand.http;

import static dev.errand.http.Server.HANG_UP;
import static dev.errand.http.Server.gzip;
import static dev.errand.http.Server.ok;
import static dev.errand.http.Server.promise;
import static dev.errand.http.Server.raw;
import static dev.errand.http.Server.reply;
import static dev.errand.http.Server.status;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.errand.Job;
import dev.errand.Progress;
import dev.errand.Task;
import dev.errand.http.Server.Reply;
import dev.errand.http.Server.Stall;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

final class DownloadTest extends ServerFixture {
  @TempDir Path folder;
  @TempDir Path elsewhere;
  private File target;

  @BeforeEach
  void writeOldFile() throws IOException {
    target = Files.writeString(folder.resolve("target"), "old").toFile();
  }

  @AfterEach
  void noStrayFileIsLeft() {
    assertThat(folder.toFile().list()).containsExactly("target");
  }

  private Task<File> download(Reply... script) {
    return http.get(server.play(script)).downloadTo(target);
  }

  @Test
  void replacesTheTargetAndReportsProgress() throws Exception {
    byte[] bytes = new byte[300_001];
    new Random(3).nextBytes(bytes);
    List<Progress> updates = progressOf(download(status(301, "Location: /b"), reply(200, bytes)));
    assertThat(target).hasBinaryContent(bytes);
    assertThat(updates).extracting(Progress::total).containsOnly(300_001L);
    assertThat(updates).extracting(Progress::done).isSorted().endsWith(300_001L);
  }

  @Test
  void aGzippedBodyIsSavedInflatedAndItsProgressEndsComplete() throws Exception {
    List<Progress> updates =
        progressOf(download(reply(200, gzip(new byte[50_000]), "Content-Encoding: gzip")));
    assertThat(target).hasBinaryContent(new byte[50_000]);
    assertThat(updates.get(updates.size() - 1).fraction()).isEqualTo(1);
  }

  @Test
  void createsANewFileEvenForAnEmptyBody() throws Exception {
    assertThat(target.delete()).isTrue();
    assertThat(download(ok("")).await()).isSameAs(target).isFile().isEmpty();
  }

  @Test
  void aCutConnectionOrABadStatusLeavesTheOldFile() {
    for (Reply bad : List.of(promise(9).then(raw("new")).then(HANG_UP), status(404))) {
      assertThat(failureOf(download(bad))).isInstanceOf(IOException.class);
      assertThat(target).hasContent("old");
    }
  }

  @Test
  void aCancelHalfwayLeavesTheOldFile() throws Exception {
    Stall stall = new Stall();
    Job<File> cancelled =
        runInScope(
            download(promise(9).then(raw("new")).then(stall)),
            job ->
                job.onProgress(
                    progress -> {
                      if (progress.done() == 3) {
                        job.cancel();
                      }
                    }));
    Server.await(stall.clientGone);
    assertThat(cancelled.status()).isEqualTo(Job.Status.CANCELLED);
    assertThat(target).hasContent("old");
  }

  @Test
  void anImpossibleTargetFailsBeforeAnythingIsSent() {
    HttpRequest request = http.post(server.url("/"));
    assertThat(failureOf(request.downloadTo(folder.toFile())))
        .hasMessage("Cannot download to " + folder + ": it is a folder");
    assertThat(failureOf(request.downloadTo(folder.resolve("no/file").toFile())))
        .hasMessageEndingWith("its folder does not exist");
    assertThat(server.sockets).isEmpty();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsLinksAndPermissions() throws Exception {
    var permissions = PosixFilePermissions.fromString("r-x------");
    Files.setPosixFilePermissions(target.toPath(), permissions);
    Path link = Files.createSymbolicLink(elsewhere.resolve("link"), target.toPath());

    http.get(server.play(ok("new"))).downloadTo(link.toFile()).await();
    assertThat(link).isSymbolicLink();
    Files.delete(link);
    assertThat(target).hasContent("new");
    assertThat(Files.getPosixFilePermissions(target.toPath())).isEqualTo(permissions);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theFallbackForOldAndroidReplacesOrSaysThatItCouldNot() throws IOException {
    File fresh = Files.writeString(folder.resolve("fresh"), "new").toFile();
    new FileOperations().replace(fresh, target);
    assertThatIOException().isThrownBy(() -> new FileOperations().replace(fresh, target));
    assertThat(target).hasContent("new");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFullDiskLeavesTheOldFileAndIsNotRetried() throws Exception {
    assertThat(downloadInSmallJvm(8, "ulimit -f 1024")).startsWith("Cannot download to " + target);
    assertThat(target).hasContent("old");
    assertThat(server.seen).hasSize(1);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void streamsAFileFarLargerThanTheHeap() throws Exception {
    assertThat(downloadInSmallJvm(96, "true")).isEqualTo("saved");
    assertThat(target).hasSize(96 << 20);
  }

  private String downloadInSmallJvm(int mebibytes, String shellSetUp) throws Exception {
    Reply body = promise((long) mebibytes << 20);
    Reply mebibyte = raw(new byte[1 << 20]);
    for (int count = 0; count < mebibytes; count++) {
      body = body.then(mebibyte);
    }
    Process process =
        new ProcessBuilder(
                "sh",
                "-c",
                shellSetUp + " && exec \"$@\"",
                "sh",
                System.getProperty("java.home") + "/bin/java",
                "-Xmx16m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Downloader.class.getName(),
                server.play(body),
                target.getPath())
            .start();
    try {
      return new String(process.getInputStream().readAllBytes(), UTF_8);
    } finally {
      process.destroyForcibly();
    }
  }

  static final class Downloader {
    private Downloader() {}

    public static void main(String[] args) throws Exception {
      try {
        Task<File> download = Http.create().get(args[0]).downloadTo(new File(args[1]));
        download.retry(Http.retryTransient(2)).await();
        System.out.print("saved");
      } catch (IOException failure) {
        System.out.print(failure.getMessage());
      }
    }
  }
}
