package dev.errand.release;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** A module of the build. The root POM is the only list of them, so a new one is checked too. */
record Artifact(Path folder, Model pom) {
  static final Path ROOT = Path.of(System.getProperty("errand.root")).normalize();

  static List<Artifact> all() {
    return at(ROOT).pom().getModules().stream().map(name -> at(ROOT.resolve(name))).toList();
  }

  static List<Artifact> published() {
    return all().stream().filter(Artifact::isPublished).toList();
  }

  static List<Artifact> jars() {
    return published().stream().filter(it -> it.pom().getPackaging().equals("jar")).toList();
  }

  /** The jars that programs compile against. The command's classes are no API. */
  static List<Artifact> libraries() {
    return jars().stream().filter(it -> !it.id().equals("errand-cli")).toList();
  }

  static Artifact named(String id) {
    return all().stream().filter(it -> it.id().equals(id)).findFirst().orElseThrow();
  }

  String id() {
    return pom.getArtifactId();
  }

  String version() {
    return pom.getParent().getVersion();
  }

  /** The package that holds its classes, which is also its module name. */
  String packageName() {
    return id().equals("errand-core") ? "dev.errand" : "dev." + id().replace('-', '.');
  }

  Path classes() {
    return folder.resolve("target/classes");
  }

  /** Takes a classifier with its hyphen, or "" for the main jar. */
  Path jar(String suffix) {
    String finalName = pom.getBuild() == null ? null : pom.getBuild().getFinalName();
    String name = finalName == null ? id() + "-" + version() : finalName;
    return folder.resolve("target/" + name + suffix + ".jar");
  }

  Path publishedPomFile() {
    return folder.resolve("target/.flattened-pom.xml");
  }

  Model publishedPom() {
    return read(publishedPomFile());
  }

  @Override
  public String toString() {
    return id();
  }

  private boolean isPublished() {
    // The Android modules' parent cannot set the property, since they would inherit it.
    return !id().equals("errand-android-build")
        && !Boolean.parseBoolean(pom.getProperties().getProperty("errand.unpublished"));
  }

  private static Artifact at(Path folder) {
    return new Artifact(folder, read(folder.resolve("pom.xml")));
  }

  private static Model read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new MavenXpp3Reader().read(in);
    } catch (IOException | XmlPullParserException e) {
      throw new AssertionError("Cannot read " + file, e);
    }
  }
}
