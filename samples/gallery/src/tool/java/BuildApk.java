import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import com.android.apksig.ApkSigner;
import com.android.apksig.ApkVerifier;
import com.android.tools.r8.R8;
import com.android.tools.r8.tracereferences.TraceReferences;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Shrinks the app with R8, signs it with a debug key, and reports Errand's share of the dex. */
public final class BuildApk {
  private static final String JDK = System.getProperty("java.home");
  private static final String PASSWORD = "android";

  /** The part of the Android Gradle plugin's default rules that matters to this app. */
  private static final String OPTIMIZE =
      """
      -allowaccessmodification
      -keepclassmembers enum * { public static **[] values(); }
      """;

  private final String framework;
  private final Path work;
  private final String app;
  private final List<String> dependencies;

  private BuildApk(String[] args) {
    framework = args[0];
    work = Path.of(args[1]);
    app = args[2];
    dependencies =
        Stream.of(args[3].split(File.pathSeparator)).filter(path -> path.endsWith(".jar")).toList();
  }

  /** Takes: the framework jar, LinkApp's output, the app's jar, its class path, the APK. */
  public static void main(String[] args) throws Exception {
    BuildApk build = new BuildApk(args);
    Path apk = Path.of(args[4]);
    build.sign(build.assemble(), apk);
    System.out.printf("%s: %,d bytes%n", apk.getFileName(), Files.size(apk));
    build.reportDexBytes();
  }

  private Path assemble() throws Exception {
    List<String> program = new ArrayList<>(dependencies);
    program.add(app);
    // The R classes are left out, since javac has inlined their constants.
    Path code = shrink("app", program, List.of(), work.resolve("manifest.pro"));
    Path unsigned = work.resolve("unsigned.apk");
    Files.copy(work.resolve("resources.apk"), unsigned, REPLACE_EXISTING);
    try (FileSystem apk = FileSystems.newFileSystem(unsigned)) {
      copyInto(apk, code);
      for (String jar : program) {
        try (FileSystem library = FileSystems.newFileSystem(Path.of(jar))) {
          copyInto(apk, library.getPath("/"));
        }
      }
    }
    return unsigned;
  }

  /** Copies dex files and Java resources, such as OkHttp's list of public suffixes. */
  private static void copyInto(FileSystem apk, Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = root.relativize(file).toString();
        if (!name.matches("META-INF/.*|.*\\.(class|kotlin_\\w+)")) {
          Path entry = apk.getPath("/", name);
          Files.createDirectories(entry.getParent());
          Files.copy(file, entry);
        }
      }
    }
  }

  /**
   * Inlining blurs whose bytes are whose in the app's dex, so this shrinks Errand's jars alone:
   * once to what the app refers to, and once keeping every public member.
   */
  private void reportDexBytes() throws Exception {
    List<String> errand = dependencies.stream().filter(jar -> isNamed(jar, "errand-")).toList();
    List<String> others = dependencies.stream().filter(jar -> !errand.contains(jar)).toList();
    Path used = work.resolve("used.pro");
    List<String> trace = new ArrayList<>(List.of("--keep-rules", "--allowobfuscation"));
    trace.addAll(List.of("--lib", framework, "--lib", JDK, "--source", app));
    errand.forEach(jar -> trace.addAll(List.of("--target", jar)));
    trace.addAll(List.of("--output", used.toString()));
    TraceReferences.run(trace.toArray(String[]::new));
    report("what the gallery uses of core, android and http", shrink("used", errand, others, used));

    Path all = work.resolve("all.pro");
    Files.writeString(all, "-keep,allowobfuscation public class dev.errand.** { public *; }");
    List<String> base = errand.stream().filter(jar -> !isNamed(jar, "errand-http")).toList();
    report("all of core and android", shrink("all", base, List.of(), all));
  }

  private static boolean isNamed(String jar, String prefix) {
    return Path.of(jar).getFileName().toString().startsWith(prefix);
  }

  private static void report(String what, Path code) throws IOException {
    System.out.printf("Dex bytes of %s: %,d%n", what, Files.size(code.resolve("classes.dex")));
  }

  /** R8 reads each jar's own rules. A warning, such as of a missing class, fails the build. */
  private Path shrink(String name, List<String> program, List<String> classpath, Path rules)
      throws IOException {
    Path out = Files.createDirectories(work.resolve("dex-" + name));
    Path optimize = Files.writeString(work.resolve("optimize.pro"), OPTIMIZE);
    List<String> args = new ArrayList<>(List.of("--release", "--min-api", "21"));
    args.addAll(List.of("--no-data-resources", "--map-diagnostics", "warning", "error"));
    args.addAll(List.of("--lib", framework, "--lib", JDK, "--output", out.toString()));
    args.addAll(List.of("--pg-conf", rules.toString(), "--pg-conf", optimize.toString()));
    classpath.forEach(jar -> args.addAll(List.of("--classpath", jar)));
    args.addAll(program);
    R8.main(args.toArray(String[]::new));
    return out;
  }

  private void sign(Path unsigned, Path apk) throws Exception {
    // Kept beside the APK, so that a rebuilt app installs over the last.
    Path store = apk.resolveSibling("debug.keystore");
    if (!Files.exists(store)) {
      List<String> keytool = new ArrayList<>(List.of(JDK + "/bin/keytool", "-genkeypair"));
      keytool.addAll(List.of("-keystore", store.toString(), "-storepass", PASSWORD));
      keytool.addAll(List.of("-alias", "debug", "-keyalg", "RSA", "-validity", "10000"));
      keytool.addAll(List.of("-dname", "CN=Android Debug,O=Android,C=US"));
      if (new ProcessBuilder(keytool).inheritIO().start().waitFor() != 0) {
        throw new IOException("keytool could not make " + store);
      }
    }
    KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
    PrivateKey key = (PrivateKey) keys.getKey("debug", PASSWORD.toCharArray());
    List<X509Certificate> chain = List.of((X509Certificate) keys.getCertificate("debug"));
    new ApkSigner.Builder(List.of(new ApkSigner.SignerConfig.Builder("debug", key, chain).build()))
        .setInputApk(unsigned.toFile())
        .setOutputApk(apk.toFile())
        .build()
        .sign();
    ApkVerifier.Result check = new ApkVerifier.Builder(apk.toFile()).build().verify();
    if (!check.isVerified()) {
      throw new IOException("The signature does not verify: " + check.getAllErrors());
    }
  }
}
