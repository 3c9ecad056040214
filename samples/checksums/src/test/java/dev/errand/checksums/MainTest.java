package dev.errand.checksums;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the program in a JVM with a 16 MB heap, and compares it with GNU sha256sum. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
final class MainTest {
  private static final String SHA256SUM =
      "find . -type f -printf '%P\\0' | LC_ALL=C sort -z | xargs -0 sha256sum --";
  private static final String ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  @TempDir Path folder;
  private final List<Process> processes = new ArrayList<>();

  private record Result(int status, String out, String err) {}

  @AfterEach
  void cleanUp() throws Exception {
    processes.forEach(Process::destroyForcibly);
    shell("rm -rf ./*"); // JUnit cannot delete the longest paths made here.
  }

  @ParameterizedTest
  @ValueSource(strings = {"C", "C.UTF-8"})
  void agreesWithSha256sumOnOddNamesLinksAndPipes(String locale) throws Exception {
    shell(
        """
        mkdir -p a/b a.b empty
        for name in a/b/c a.b/c a-b B ' lead' 'trail ' '*star' 'a+b%41?#' .hidden 'back\\\\slash' \
            'new\\nline' 'caf\\0303\\0251' 'cafe\\0314\\0201' 'latin\\0351' '\\0360\\0237\\0230\\0200'; do
          echo "$name" > "$(printf %b "$name")"
        done
        : > nothing
        head -c 40000000 /dev/zero > larger-than-the-heap
        mkfifo pipe; ln -s B link; ln -s gone dangling; ln -s .. a/loop
        """);
    ProcessBuilder command = checksums(folder);
    command.environment().put("LC_ALL", locale);
    Result result = finish(start(command));
    assertThat(result).isEqualTo(new Result(0, shell(SHA256SUM), ""));
    assertThat(result.out()).hasLineCount(17);
  }

  @Test
  void aFileNamedLikeStandardInputCanBeChecked() throws Exception {
    Files.writeString(folder.resolve("-"), "abc");
    assertThat(finish(start(checksums(folder))).out()).isEqualTo(ABC + "  ./-\n");
  }

  @Test
  void anUnreadableFileIsNamedAndTheRestGoOn() throws Exception {
    // Root can read a file whatever its permissions, but not by a path that is too long.
    shell(
        """
        printf abc > z
        name=$(printf %0200d 0)
        while [ ${#PWD} -lt 3850 ]; do mkdir $name; cd $name; done
        : > $(printf %0250d 0)lost
        """);
    Result result = finish(start(checksums(folder)));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).isEqualTo(ABC + "  z\n");
    assertThat(result.err()).hasLineCount(1).contains("lost: ");
  }

  @Test
  void aMissingFolderGetsOneLine() throws Exception {
    Path missing = folder.resolve("missing");
    assertThat(finish(start(checksums(missing))))
        .isEqualTo(new Result(2, "", "checksums: no such folder: " + missing + "\n"));
  }

  @Test
  void outputThatCannotBeWrittenIsAFailure() throws Exception {
    Files.writeString(folder.resolve("a"), "abc");
    assertThat(finish(start(checksums(folder).redirectOutput(new File("/dev/full")))))
        .isEqualTo(new Result(1, "", "checksums: cannot write to standard output\n"));
  }

  @Test
  void aSignalCancelsInsideAHugeFileAndErasesTheBar() throws Exception {
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
      sparse.setLength(100_000_000_000L);
    }
    ProcessBuilder command = checksums(folder);
    command.command().add(1, "-Dchecksums.progress=true");
    Process process = start(command);
    assertThat(process.getErrorStream().read()).as("the bar's first byte").isEqualTo('\r');

    // SIGTERM takes the path of Ctrl-C, whose SIGINT is ignored if the build is in the background.
    process.toHandle().destroy();
    Result result = finish(process);
    assertThat(result.status()).isEqualTo(128 + 15);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("-]   0% of ").endsWith("\r\033[Kchecksums: cancelled\n");
  }

  private static ProcessBuilder checksums(Path path) {
    return new ProcessBuilder(
        System.getProperty("java.home") + "/bin/java",
        "-Xmx16m",
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName(),
        path.toString());
  }

  private String shell(String script) throws Exception {
    Result result = finish(start(new ProcessBuilder("sh", "-ec", script)));
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }

  private Process start(ProcessBuilder command) throws IOException {
    // The JVM announces these on standard error.
    command.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    Process process = command.directory(folder.toFile()).start();
    processes.add(process);
    return process;
  }

  private static Result finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
    String err = new String(process.getErrorStream().readAllBytes(), ISO_8859_1);
    return new Result(process.waitFor(), out, err);
  }
}
