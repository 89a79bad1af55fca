<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- A user's project, which shares nothing with Polywire's own build. .ci/install-check builds and runs a copy. -->
  <groupId>app</groupId>
  <artifactId>app</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.polywire</groupId>
        <artifactId>polywire-bom</artifactId>
        <version>0.1.0</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>io.polywire</groupId>
      <artifactId>polywire-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.polywire</groupId>
      <artifactId>polywire-transport-uds</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <excludeTypes>pom</excludeTypes>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>target/fat.jar</outputFile>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>every-transport</id>
      <dependencies>
        <dependency>
          <groupId>io.polywire</groupId>
          <artifactId>polywire-transport-shm</artifactId>
        </dependency>
        <dependency>
          <groupId>io.polywire</groupId>
          <artifactId>polywire-transport-grpc</artifactId>
        </dependency>
        <dependency>
          <groupId>io.polywire</groupId>
          <artifactId>polywire-transport-mqtt</artifactId>
        </dependency>
        <dependency>
          <groupId>io.polywire</groupId>
          <artifactId>polywire-transport-redis</artifactId>
        </dependency>
        <dependency>
          <groupId>io.polywire</groupId>
          <artifactId>polywire-transport-zenoh</artifactId>
        </dependency>
        <dependency>
          <groupId>io.polywire</groupId>
          <artifactId>polywire-transport-ros2</artifactId>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
