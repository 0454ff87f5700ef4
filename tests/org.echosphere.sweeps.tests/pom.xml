<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.echosphere</groupId>
    <artifactId>org.echosphere.parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.echosphere.sweeps.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>
  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>
</project>
