<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.echosphere</groupId>
    <artifactId>org.echosphere.parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>org.echosphere.test-modules</artifactId>
  <packaging>pom</packaging>
  <modules>
    <!-- Published with the API, so it is built even when the tests are skipped. -->
    <module>org.echosphere.contracts</module>
    <!-- The benchmarks need it. -->
    <module>org.echosphere.testdata</module>
  </modules>
  <profiles>
    <profile>
      <id>tests</id>
      <activation><property><name>!skipTests</name></property></activation>
      <modules>
        <module>org.echosphere.math.tests</module>
        <module>org.echosphere.api.tests</module>
        <module>org.echosphere.engine.tests</module>
        <module>org.echosphere.mapping.tests</module>
        <module>org.echosphere.parameters.tests</module>
        <module>org.echosphere.room.tests</module>
        <module>org.echosphere.simulator.tests</module>
        <module>org.echosphere.sweeps.tests</module>
        <module>org.echosphere.tests</module>
        <module>org.echosphere.robot</module>
        <module>example.host</module>
        <module>example.host.product</module>
        <module>org.echosphere.product.tests</module>
      </modules>
    </profile>
  </profiles>
</project>
