<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.polywire</groupId>
    <artifactId>polywire-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>polywire-test-brokers</artifactId>
  <name>Polywire test brokers</name>
  <description>Real Redis and MQTT brokers on loopback, for tests, examples and benchmarks.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.polywire</groupId>
      <artifactId>polywire-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Only for Flood, whose users are tests. -->
    <dependency>
      <groupId>io.polywire</groupId>
      <artifactId>polywire-testkit</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <!-- Only for the Redis binaries in it. -->
    <dependency>
      <groupId>com.github.codemonstur</groupId>
      <artifactId>embedded-redis</artifactId>
      <version>1.4.4</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- It is large, so a module that starts it names it itself. -->
    <dependency>
      <groupId>com.hivemq</groupId>
      <artifactId>hivemq-community-edition-embedded</artifactId>
      <version>2025.5</version>
      <optional>true</optional>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
