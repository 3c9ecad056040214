<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.errand</groupId>
    <artifactId>errand-android-build</artifactId>
    <version>1.0.0</version>
    <relativePath>../../build/android/pom.xml</relativePath>
  </parent>

  <artifactId>errand-androidx</artifactId>
  <name>Errand for AndroidX</name>
  <description>Scopes for ComponentActivity, Fragment, ViewModel and any LifecycleOwner.</description>

  <properties>
    <errand.module>dev.errand.androidx</errand.module>
    <android.resources>${project.basedir}/src/test/res</android.resources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.errand</groupId>
      <artifactId>errand-android</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Brings activity and lifecycle. Those are not named here, since later lifecycle releases
         have no AAR under the same name and Gradle would go on asking for one. -->
    <dependency>
      <groupId>androidx.fragment</groupId>
      <artifactId>fragment</artifactId>
      <version>1.6.2</version>
      <type>aar</type>
    </dependency>
    <dependency>
      <groupId>dev.errand</groupId>
      <artifactId>errand-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
