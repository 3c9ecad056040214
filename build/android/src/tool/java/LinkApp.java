import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;

/**
 * Does for one module the part of the Android Gradle plugin's job that Maven lacks: takes the jars
 * out of its AARs, and links their resources with the module's own into a debuggable app.
 *
 * <p>Writes {@code libs/*.jar}, {@code resources.apk}, {@code manifest.pro} (R8 rules for what the
 * manifest and layouts name), {@code classes/} (every R class) and {@code config/} (which points
 * Robolectric at the rest). Manifests are not merged.
 */
public final class LinkApp {
  private final Path aapt2;
  private final Path out;
  private final List<String> packages = new ArrayList<>();
  private final List<Path> compiledResources = new ArrayList<>();

  private LinkApp(Path aapt2, Path out) {
    this.aapt2 = aapt2;
    this.out = out;
  }

  /** Takes: aapt2, the framework jar, the manifest, a res folder, the output folder, the AARs. */
  public static void main(String[] args) throws Exception {
    LinkApp app = new LinkApp(Path.of(args[0]), Path.of(args[4]));
    Files.createDirectories(app.out.resolve("libs"));
    for (String aar : args[5].split(File.pathSeparator)) {
      app.addLibrary(Path.of(aar));
    }
    app.addResources(Path.of(args[3]), "app");
    app.link(Path.of(args[1]), Path.of(args[2]));
    app.compileRClasses();
    app.configureRobolectric(Path.of(args[2]));
  }

  private void addLibrary(Path aar) throws Exception {
    // File names repeat between groups: androidx.core and androidx.test each have a "core".
    String name = packages.size() + "-" + aar.getFileName();
    Path folder = out.resolve("aars").resolve(name);
    try (FileSystem zip = FileSystems.newFileSystem(aar)) {
      for (Path entry : filesUnder(zip.getPath("/"))) {
        String path = entry.toString().substring(1);
        Path target =
            path.equals("classes.jar") || path.matches("libs/.*\\.jar")
                ? out.resolve("libs").resolve(name + "-" + entry.getFileName())
                : folder.resolve(path);
        Files.createDirectories(target.getParent());
        Files.copy(entry, target, REPLACE_EXISTING);
      }
    }
    packages.add(packageOf(folder.resolve("AndroidManifest.xml")));
    addResources(folder.resolve("res"), name);
  }

  private void addResources(Path res, String name) throws Exception {
    if (Files.isDirectory(res)) {
      Path zip = out.resolve(name + ".res.zip");
      aapt2(List.of("compile", "--dir", res, "-o", zip));
      compiledResources.add(zip);
    }
  }

  private void link(Path framework, Path manifest) throws Exception {
    List<Object> args = new ArrayList<>(List.of("link", "--debug-mode", "--auto-add-overlay"));
    args.addAll(List.of("-I", framework, "--manifest", manifest));
    args.addAll(List.of("--java", out.resolve("sources")));
    args.addAll(List.of("--extra-packages", String.join(":", packages)));
    args.addAll(List.of("--proguard", out.resolve("manifest.pro")));
    args.addAll(List.of("-o", out.resolve("resources.apk")));
    for (Path zip : compiledResources) {
      args.addAll(List.of("-R", zip));
    }
    aapt2(args);
  }

  private void compileRClasses() throws IOException {
    List<String> args = new ArrayList<>(List.of("--release", "8", "-encoding", "UTF-8"));
    args.addAll(List.of("-nowarn", "-d", out.resolve("classes").toString()));
    filesUnder(out.resolve("sources")).forEach(source -> args.add(source.toString()));
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    if (javac.run(System.out, System.err, args.toArray(String[]::new)) != 0) {
      throw new IOException("The R classes did not compile");
    }
  }

  private void configureRobolectric(Path manifest) throws Exception {
    Properties config = new Properties();
    config.setProperty("android_merged_manifest", manifest.toString());
    config.setProperty("android_resource_apk", out.resolve("resources.apk").toString());
    config.setProperty("android_custom_package", packageOf(manifest));
    Path folder = Files.createDirectories(out.resolve("config/com/android/tools"));
    try (Writer writer = Files.newBufferedWriter(folder.resolve("test_config.properties"))) {
      config.store(writer, null);
    }
  }

  private void aapt2(List<Object> args) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(aapt2.toString()));
    args.forEach(arg -> command.add(arg.toString()));
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("Failed: " + String.join(" ", command));
    }
  }

  private static String packageOf(Path manifest) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(manifest.toFile())
        .getDocumentElement()
        .getAttribute("package");
  }

  private static List<Path> filesUnder(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).toList();
    }
  }
}
