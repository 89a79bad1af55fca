<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, so that importing it pins Polywire's artifacts and nothing else. -->
  <groupId>io.polywire</groupId>
  <artifactId>polywire-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <name>Polywire BOM</name>
  <description>One version for all of Polywire's artifacts.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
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
      </dependency>
      <dependency>
        <groupId>io.polywire</groupId>
        <artifactId>polywire-proto</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.polywire</groupId>
        <artifactId>polywire-transport-uds</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.polywire</groupId>
        <artifactId>polywire-transport-shm</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.polywire</groupId>
        <artifactId>polywire-transport-grpc</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.polywire</groupId>
        <artifactId>polywire-transport-broker</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.polywire</groupId>
        <artifactId>polywire-transport-redis</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.polywire</groupId>
        <artifactId>polywire-transport-mqtt</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.polywire</groupId>
        <artifactId>polywire-transport-zenoh</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.polywire</groupId>
        <artifactId>polywire-transport-ros2</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.polywire</groupId>
        <artifactId>polywire-micrometer</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.polywire</groupId>
        <artifactId>polywire-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <!-- It has nothing to format, but `mvn spotless:apply` looks the plugin up in the first module. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
