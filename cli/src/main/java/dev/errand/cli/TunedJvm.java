package dev.errand.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A run is over before the JVM's optimising compiler pays off, and on two cores its profiling makes
 * parsing three times slower. JavaParser's lexer is one method so large that the JVM would never
 * compile it. A jar cannot carry JVM options, so it starts itself again with them.
 */
final class TunedJvm {
  private static final String MARK = "errand.tuned";

  private TunedJvm() {}

  /** The status of the run in a second JVM, or nothing if this one should do the work. */
  static OptionalInt relaunch(String[] args) throws InterruptedException {
    if (Boolean.getBoolean(MARK) || args.length < 2) {
      return OptionalInt.empty();
    }
    List<String> given = ManagementFactory.getRuntimeMXBean().getInputArguments();
    if (given.stream()
        .anyMatch(option -> option.matches("-(XX:(\\+Use\\w+GC|.*Tiered)|agent|javaagent).*"))) {
      return OptionalInt.empty(); // The user has tuned this JVM, or is watching it.
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-DontCompileHugeMethods"));
    command.addAll(given);
    command.addAll(
        List.of(
            "-D" + MARK + "=true",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    // Their options are among those given, and the JVM would announce them a second time.
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    try {
      Process child = builder.start();
      Runtime.getRuntime().addShutdownHook(new Thread(child::destroy));
      return OptionalInt.of(child.waitFor());
    } catch (IOException e) {
      return OptionalInt.empty(); // Slower, but just as right.
    }
  }
}
