<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.errand</groupId>
    <artifactId>errand-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>errand-bom</artifactId>
  <packaging>pom</packaging>
  <name>Errand BOM</name>
  <description>Keeps Errand's libraries at one version.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.errand</groupId>
        <artifactId>errand-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.errand</groupId>
        <artifactId>errand-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.errand</groupId>
        <artifactId>errand-swing</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.errand</groupId>
        <artifactId>errand-javafx</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.errand</groupId>
        <artifactId>errand-android</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.errand</groupId>
        <artifactId>errand-androidx</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.errand</groupId>
        <artifactId>errand-compat</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.errand</groupId>
        <artifactId>errand-http</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.errand</groupId>
        <artifactId>errand-futures</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.errand</groupId>
        <artifactId>errand-work</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <!-- By default a module with no jar is published as written, parent and all. -->
          <updatePomFile>true</updatePomFile>
          <pomElements>
            <dependencyManagement>resolve</dependencyManagement>
          </pomElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
