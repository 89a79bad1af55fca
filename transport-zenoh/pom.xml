<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.polywire</groupId>
    <artifactId>polywire-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>polywire-transport-zenoh</artifactId>
  <name>Polywire Zenoh</name>
  <description>Services, topics and actions over the Zenoh protocol, in plain Java.</description>

  <dependencies>
    <dependency>
      <groupId>io.polywire</groupId>
      <artifactId>polywire-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.polywire</groupId>
      <artifactId>polywire-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.polywire</groupId>
      <artifactId>polywire-test-brokers</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
