<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.errand</groupId>
    <artifactId>errand-android-build</artifactId>
    <version>1.0.0</version>
    <relativePath>../../build/android/pom.xml</relativePath>
  </parent>

  <artifactId>errand-gallery</artifactId>
  <name>Errand gallery sample</name>

  <properties>
    <errand.module>dev.errand.gallery</errand.module>
    <errand.unpublished>true</errand.unpublished>
    <android.manifest>${project.basedir}/src/main/AndroidManifest.xml</android.manifest>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.errand</groupId>
      <artifactId>errand-android</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.errand</groupId>
      <artifactId>errand-http</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.errand</groupId>
      <artifactId>errand-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>animal-sniffer-maven-plugin</artifactId>
          <configuration>
            <ignores>dev.errand.gallery.R*</ignores>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- mvn -Papk -pl samples/gallery -am package -->
    <profile>
      <id>apk</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <id>apk-tools</id>
                <phase>prepare-package</phase>
                <goals>
                  <goal>copy</goal>
                </goals>
                <configuration>
                  <outputDirectory>${project.build.directory}/tools</outputDirectory>
                  <artifactItems>
                    <artifactItem>
                      <groupId>com.android.tools</groupId>
                      <artifactId>r8</artifactId>
                      <version>8.5.35</version>
                    </artifactItem>
                    <artifactItem>
                      <groupId>com.android.tools.build</groupId>
                      <artifactId>apksig</artifactId>
                      <version>8.5.2</version>
                    </artifactItem>
                  </artifactItems>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>apk</id>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <java sourcefile="${project.basedir}/src/tool/java/BuildApk.java" fork="true" failonerror="true">
                      <classpath>
                        <fileset dir="${project.build.directory}/tools"/>
                      </classpath>
                      <arg file="${org.robolectric:android-all:jar}"/>
                      <arg file="${android.app}"/>
                      <arg file="${project.build.directory}/${project.build.finalName}.jar"/>
                      <arg pathref="maven.runtime.classpath"/>
                      <arg file="${project.build.directory}/gallery.apk"/>
                    </java>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
