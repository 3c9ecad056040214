<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.errand</groupId>
    <artifactId>errand-android-build</artifactId>
    <version>1.0.0</version>
    <relativePath>../build/android/pom.xml</relativePath>
  </parent>

  <artifactId>errand-compat</artifactId>
  <name>Errand compat</name>
  <description>A drop-in replacement for android.os.AsyncTask, on Android or any JVM.</description>

  <properties>
    <errand.module>dev.errand.compat</errand.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.errand</groupId>
      <artifactId>errand-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.errand</groupId>
      <artifactId>errand-android</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- mvn -Pmutation -pl compat -am verify; the report is in target/pit-reports. -->
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <configuration>
              <targetClasses>dev.errand.compat.*</targetClasses>
              <targetTests>dev.errand.compat.*Test</targetTests>
              <!-- PIT cannot reach into another class loader, which these tests use. The mutants
                   that only they would kill count as survivors. -->
              <excludedTestClasses>
                <class>dev.errand.compat.android.*</class>
                <class>dev.errand.compat.WithoutAndroidTest</class>
              </excludedTestClasses>
              <classpathDependencyExcludes>org.junit.vintage:junit-vintage-engine</classpathDependencyExcludes>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <timeoutConstant>2000</timeoutConstant>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
