<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.polywire</groupId>
    <artifactId>polywire-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>polywire-transport-ros2</artifactId>
  <name>Polywire ROS 2</name>
  <description>A ROS 2 node in plain Java, over DDS (RTPS).</description>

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
  </dependencies>

  <!-- The DDS peers multicast, so the profiles that run them put the tests in a network namespace of their own. -->
  <profiles>
    <profile>
      <id>interop</id>
      <properties>
        <tests.java>${project.basedir}/src/test/peers/isolated/bin/java</tests.java>
      </properties>
    </profile>
    <profile>
      <id>soak</id>
      <properties>
        <tests.java>${project.basedir}/src/test/peers/isolated/bin/java</tests.java>
      </properties>
    </profile>
  </profiles>
</project>
