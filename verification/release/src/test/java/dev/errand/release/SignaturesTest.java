package dev.errand.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows that the API check sees each kind of break, and lets harmless changes by. */
class SignaturesTest {
  private static final String SOURCE =
      """
      package sample;
      import java.util.List;
      import org.jspecify.annotations.Nullable;
      public class Box<T extends @Nullable Object> extends Base implements Cloneable {
        public static final int LIMIT = 3;
        public Box() {}
        public @Nullable String label(@Nullable Integer size) { return null; }
        public void fill(List<? extends T> items) throws Exception {}
        public static <R extends @Nullable Object> void all(String... names) {}
        protected void hook() {}
        private void secret() {}
        public interface Listener { void hear(); }
        protected static class Part {}
      }
      class Base { public void inherited() {} }
      """;

  @TempDir static Path temp;
  private static String original;

  @BeforeAll
  static void describeTheOriginal() throws IOException {
    original = signaturesOf(SOURCE);
  }

  @ParameterizedTest
  @CsvSource({
    "public class Box, public final class Box",
    "<T extends @Nullable Object>, <T>",
    "<R extends @Nullable Object>, <R>",
    "implements Cloneable, ''",
    "LIMIT = 3, LIMIT = 4",
    "public Box(), Box()",
    "@Nullable String, String",
    "@Nullable Integer, Integer",
    "? extends T, T",
    "throws Exception, ''",
    "public void fill, public final void fill",
    "public static <R, public <R",
    "String..., String[]",
    "protected void hook, void hook",
    "void hear();, void hear(); void more();",
    "protected static class, protected class",
    "public void inherited, void inherited",
  })
  void breakIsFound(String from, String to) throws IOException {
    assertThat(breaksFrom(from, to)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "private void secret, public void secret",
    "secret, renamed",
    "items, renamed",
    "public void fill, public synchronized void fill",
    "void hear();, void hear(); default void more() {}",
  })
  void harmlessChangeIsNoBreak(String from, String to) throws IOException {
    assertThat(breaksFrom(from, to)).isEmpty();
  }

  @Test
  void signaturesReadLikeJava() {
    assertThat(original)
        .isEqualTo(
            """
            public class sample.Box<T extends @Nullable Object> extends Base implements Cloneable
              public static final int LIMIT = 3
              public Box()
              public static <R extends @Nullable Object> void all(String...)
              public void fill(List<? extends T>) throws Exception
              protected void hook()
              public @Nullable String label(@Nullable Integer)
              public void inherited()

            public static interface sample.Box.Listener
              public abstract void hear()

            protected static class sample.Box.Part
              protected Part()
            """);
  }

  private static List<String> breaksFrom(String from, String to) throws IOException {
    assertThat(SOURCE).contains(from);
    return ApiChange.breaks(original, signaturesOf(SOURCE.replace(from, to)));
  }

  private static String signaturesOf(String source) throws IOException {
    Path folder = Files.createTempDirectory(temp, "sample");
    Path file = Files.writeString(folder.resolve("Box.java"), source);
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    String[] args = {"-proc:none", "-d", folder.toString(), file.toString()};
    assertThat(javac.run(System.out, System.err, args)).isZero();
    return Signatures.of(folder);
  }
}
