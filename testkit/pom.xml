<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.errand</groupId>
    <artifactId>errand-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>errand-testkit</artifactId>
  <name>Errand test kit</name>
  <description>Virtual time and a stepped UI thread, for testing code that uses Errand.</description>

  <properties>
    <errand.module>dev.errand.testkit</errand.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.errand</groupId>
      <artifactId>errand-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
