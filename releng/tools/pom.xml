<?xml version="1.0" encoding="UTF-8"?>
<!-- The tools of releng/check. Each has a profile, since their dependencies clash. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.echosphere</groupId>
  <artifactId>org.echosphere.tools</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <profiles>
    <profile>
      <id>format</id>
      <dependencies>
        <dependency><groupId>com.google.googlejavaformat</groupId><artifactId>google-java-format</artifactId><version>1.35.0</version></dependency>
      </dependencies>
    </profile>
    <profile>
      <id>checkstyle</id>
      <dependencies>
        <dependency><groupId>com.puppycrawl.tools</groupId><artifactId>checkstyle</artifactId><version>14.4.0</version></dependency>
      </dependencies>
    </profile>
    <profile>
      <id>spotbugs</id>
      <dependencies>
        <dependency><groupId>com.github.spotbugs</groupId><artifactId>spotbugs</artifactId><version>4.9.8</version></dependency>
        <!-- Our annotations, which the product does not ship. -->
        <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.0</version></dependency>
        <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.annotation.versioning</artifactId><version>1.1.2</version></dependency>
        <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.component.annotations</artifactId><version>1.5.1</version></dependency>
      </dependencies>
    </profile>
    <profile>
      <id>bnd</id>
      <dependencies>
        <dependency><groupId>biz.aQute.bnd</groupId><artifactId>biz.aQute.bndlib</artifactId><version>7.1.0</version></dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
