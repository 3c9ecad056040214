<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.errand</groupId>
    <artifactId>errand-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>errand-checksums</artifactId>
  <name>Errand checksums sample</name>

  <properties>
    <errand.module>dev.errand.checksums</errand.module>
    <errand.unpublished>true</errand.unpublished>
    <maven.compiler.release>17</maven.compiler.release>
    <animal.sniffer.skip>true</animal.sniffer.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.errand</groupId>
      <artifactId>errand-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
