package dev.errand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.errand.cli.migrate.AtomicWrite;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MigrateTest extends WithApp {
  private static final Pattern EDIT = Pattern.compile("«(.*?)→(.*?)»", Pattern.DOTALL);

  /** In {@code marked}, «old→new» is an edit, and § is the package that changes. */
  private App.Run assertMigrates(Map<String, String> markedByName) throws IOException {
    Map<String, String> expected = new HashMap<>();
    for (Map.Entry<String, String> file : markedByName.entrySet()) {
      String marked = file.getValue().replace("§", "«android.os→dev.errand.compat»");
      app.write(file.getKey(), EDIT.matcher(marked).replaceAll("$1"));
      expected.put(file.getKey(), EDIT.matcher(marked).replaceAll("$2"));
    }
    App.Run run = app.migrate();
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).isEmpty();
    for (String name : expected.keySet()) {
      assertThat(app.read(name)).isEqualTo(expected.get(name));
    }
    assertThat(app.run("migrate").out()).as("a second run").isEmpty();
    return run;
  }

  @Test
  void movesEveryFormOfReferenceAndNoText() throws IOException {
    assertMigrates(
        Map.of(
            "A.java",
            """
        import §.AsyncTask;
        import §.AsyncTask.Status;
        import static §.AsyncTask.execute;
        import static §.AsyncTask.Status.*;
        import android.os.AsyncTaskLoader;
        /** Not {@link android.os.AsyncTask}. */
        class A extends §.AsyncTask<Void, Void, Void> {
          Object pool = «android→dev.errand» /* why */ .
              «os→compat»\t.AsyncTask
              .THREAD_POOL_EXECUTOR;
          char quote = '"'; Class<?> type = §.AsyncTask.class; // android.os.AsyncTask
          String name = "\\"android.os.AsyncTask";
          §.@Nullable AsyncTask<?, ?, ?> annotated;
          com.vendor. android.os.AsyncTask other;
        }"""));
  }

  @Test
  void aStarImportGetsANamedOneBesideIt() throws IOException {
    assertMigrates(
        Map.of(
            "A.java",
                "import android.os.*; // all\r\n«→import dev.errand.compat.AsyncTask;\r\n»class A extends AsyncTask {}",
            "B.java",
                "import android.os.*;«→ import dev.errand.compat.AsyncTask;» class B extends AsyncTask {}",
            "C.java", "import android.os.*;\nclass C { Bundle state; int AsyncTask; }",
            "D.java", "import android.os.*;\nimport §.AsyncTask;\nclass D extends AsyncTask {}",
            "E.kt",
                "import android.os.*\n«→import dev.errand.compat.AsyncTask\n»val e: AsyncTask<*, *, *>? = null"));
  }

  @Test
  void kotlinMovesToo() throws IOException {
    assertMigrates(
        Map.of(
            "A.kt",
            """
        import §.AsyncTask as Legacy
        import §.AsyncTask.Status
        /* a /* nested */ android.os.AsyncTask */
        fun `it's quoted`() = "android.os.AsyncTask ${§.AsyncTask.Status.valueOf("}")}"
        val raw = \"""android.os.AsyncTask\\\"""
        class A : §.AsyncTask<Unit, Unit, Unit>()
        """));
  }

  @Test
  void aFileThatOnlyHoldsPalettesTaskStaysAsItIs() throws IOException {
    App.Run run =
        assertMigrates(
            Map.of(
                "A.java",
                """
        import android.os.AsyncTask;
        import androidx.palette.graphics.Palette;
        class A { AsyncTask<Bitmap, Void, Palette> task = Palette.from(bitmap).generate(p -> {}); }
        """));

    assertThat(run.err()).contains("A.java:3: stays android.os.AsyncTask");
  }

  @Test
  void aLibrarysTaskKeepsItsTypeWhereverItGoes() throws IOException {
    assertMigrates(
        Map.of(
            "A.java",
            """
        import §.AsyncTask;
        import §.AsyncTask.Status;
        import androidx.palette.graphics.Palette;
        class A extends AsyncTask<Void, Void, Void> {
          private «→android.os.»AsyncTask<?, ?, ?> colours;
          List<«→android.os.»AsyncTask> all = new ArrayList<«→android.os.»AsyncTask>();
          «→android.os.»AsyncTask sync = new com.vendor.SyncTask().execute();
          AsyncTask own = new A();
          «→android.os.»AsyncTask<?, ?, ?> start(Palette.Builder builder) {
            colours = builder.maximumColorCount(8).generate(listener);
            all.add(colours);
            for («→android.os.»AsyncTask each : all) stop(each);
            if (colours.getStatus() == «→android.os.»AsyncTask.Status.RUNNING || own.getStatus() == Status.RUNNING) {}
            «→android.os.AsyncTask.»Status status = colours.getStatus();
            return colours;
          }
          void stop(«→android.os.»AsyncTask task) {}
        }
        """,
            "B.java",
            """
        import §.AsyncTask;
        class B extends AsyncTask { «→android.os.»AsyncTask kept = new A().start(null); }
        """,
            "C.kt",
            """
        import §.AsyncTask
        class C : AsyncTask<Unit, Unit, Unit>() {
          var colours: «→android.os.»AsyncTask<*, *, *>? = null
          fun start() {
            colours = Palette.from(bitmap)
                .generate { show(it) }
          }
        }
        """));
  }

  @Test
  void aLibrarysTaskThatIsPassedTwiceKeepsBothParameters() throws IOException {
    assertMigrates(
        Map.of(
            "A.java",
            """
        import §.AsyncTask;
        class A extends AsyncTask {
          private «→android.os.»AsyncTask colours = Palette.generateAsync(bitmap, listener);
          void start() { swap(colours, colours); new Pair(colours, colours); }
          void swap(«→android.os.»AsyncTask from, «→android.os.»AsyncTask to) {}
          class Pair { Pair(«→android.os.»AsyncTask left, «→android.os.»AsyncTask right) {} }
        }
        """));
  }

  @Test
  void whatNoEditCanServeIsLeftForAPerson() throws IOException {
    App.Run run =
        assertMigrates(
            Map.of(
                "A.java",
                """
        import android.os.AsyncTask;
        class A extends AsyncTask {
          private AsyncTask either = Palette.generateAsync(bitmap, listener);
          void swap() { either = new A(); }
        }
        """,
                "B.java",
                "class B { void run(Device dev) { android.os.AsyncTask.execute(dev); } }"));

    assertThat(run.err())
        .contains("A.java:4: either holds both", "B.java:1: the variable dev hides");
  }

  @Test
  void listsReflectionKeepRulesAndTestHooks() throws IOException {
    App.Run run =
        assertMigrates(
            Map.of(
                "A.java",
                "class A { Object c = Class.forName(\"android.os.AsyncTask\"); }",
                "B.java",
                "import §.AsyncTask;\nclass B { Object f = AsyncTask.class.getDeclaredField(\"x\"); }",
                "C.kt",
                "fun setUp() {\n ShadowPausedAsyncTask.overrideExecutor(direct)\n}",
                "D.java",
                "import static androidx.test.espresso.Espresso.onView; class D {}",
                "E.java",
                "class E {{ android.support.v4.os.AsyncTaskCompat.executeParallel(task); }}",
                "proguard-rules.pro",
                "# android.os.AsyncTask\n-keep class * extends android.os.AsyncTask"));

    assertThat(run.err())
        .contains(
            "A.java:1: reflection",
            "B.java:2: reflection",
            "C.kt:2: test hook",
            "D.java:1: test hook: Espresso",
            "E.java:1: the support library",
            "proguard-rules.pro:2: keep rule")
        .doesNotContain(".pro:1");
  }

  @Test
  void eachAffectedModuleGetsItsOwnDependencyLine() throws IOException {
    app.write("app/build.gradle", "apply plugin: 'com.android.application'");
    app.write("lib/build.gradle.kts", "plugins { id(\"com.android.library\") }");
    app.write("old/pom.xml", "<project/>");
    app.write("tested/build.gradle", "");
    app.write("unaffected/build.gradle", "");
    for (String folder : List.of("app/src/main", "lib/src/main", "old/src", "tested/src/test")) {
      app.write(folder + "/Load.java", App.TASK);
    }

    assertThat(app.run("migrate").err().replace(app.root() + "/", "").lines())
        .startsWith(
            "Add to the dependencies in app/build.gradle:",
            "  implementation 'dev.errand:errand-compat:1.0.0'",
            "Add to the dependencies in lib/build.gradle.kts:",
            "  api(\"dev.errand:errand-compat:1.0.0\")",
            "Add to the dependencies in old/pom.xml:",
            "  <dependency><groupId>dev.errand</groupId><artifactId>errand-compat</artifactId><version>1.0.0</version></dependency>",
            "Add to the dependencies in tested/build.gradle:",
            "  testImplementation 'dev.errand:errand-compat:1.0.0'")
        .hasSize(9);
  }

  @Test
  void theDiffChangesNothingAndAppliesAnywhereInARepository() throws Exception {
    App module = new App(app.write("module/Load.java", App.TASK.strip()).getParent());
    app.exec(new byte[0], "git", "init", "-q");

    assertThat(module.run("migrate").out())
        .isEqualTo(
            """
        diff --git a/module/Load.java b/module/Load.java
        --- a/module/Load.java
        +++ b/module/Load.java
        @@ -1,2 +1,2 @@
        -import android.os.AsyncTask;
        +import dev.errand.compat.AsyncTask;
         class Load extends AsyncTask<Void, Void, Void> {}
        \\ No newline at end of file
        """);
    assertThat(module.read("Load.java")).isEqualTo(App.TASK.strip());
    module.applyDiff();
    assertThat(module.read("Load.java")).isEqualTo(App.moved(App.TASK.strip()));
  }

  @Test
  void aWriteKeepsTheModeAndNeverShowsAReaderHalfAFile() throws IOException {
    Path file = app.write("Load.java", App.TASK);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r-xr-----"));

    try (InputStream reader = Files.newInputStream(file)) {
      app.migrate();
      assertThat(reader).hasContent(App.TASK);
    }

    assertThat(file).hasContent(App.moved(App.TASK));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("r-xr-----");
    assertThat(app.root().toFile().list()).containsExactly("Load.java");
  }

  @Test
  void anEditMadeDuringTheRunIsNotLost() throws IOException {
    Path file = app.write("Load.java", "edited");

    assertThatThrownBy(() -> AtomicWrite.replace(file, "read".getBytes(UTF_8), new byte[0]))
        .hasMessageContaining("changed by something else");

    assertThat(file).hasContent("edited");
    assertThat(app.root().toFile().list()).containsExactly("Load.java");
  }
}
