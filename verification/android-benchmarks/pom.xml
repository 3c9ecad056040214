<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.errand</groupId>
    <artifactId>errand-android-build</artifactId>
    <version>1.0.0</version>
    <relativePath>../../build/android/pom.xml</relativePath>
  </parent>

  <artifactId>errand-android-benchmarks</artifactId>
  <name>Errand Android benchmarks</name>
  <description>The platform's AsyncTask beside the drop-in and Task. docs/compat.md has the command.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <animal.sniffer.skip>true</animal.sniffer.skip>
    <errand.unpublished>true</errand.unpublished>
    <errand.module>dev.errand.androidbenchmarks</errand.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.errand</groupId>
      <artifactId>errand-android</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.errand</groupId>
      <artifactId>errand-compat</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Tests elsewhere give up the optimising compiler for a quick start. -->
          <argLine>
            -Xms2g -Xmx2g -XX:+AlwaysPreTouch
            ${robolectric.opens}
          </argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
