package io.polywire.systemtests.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.MqttServers;
import io.polywire.testbrokers.Programs;
import io.polywire.testbrokers.RedisServers;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A project with no parent and no BOM that depends on both transports, whose clients want different Nettys. */
@Tag("interop")
class UserProjectTest {
    private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    private static final List<String> MODULES =
            List.of("core", "testkit", "test-brokers", "transport-broker", "transport-redis", "transport-mqtt");
    private static final List<String> ORDERS = List.of("redis-mqtt", "mqtt-redis");
    private static final String PROJECT =
            "<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>%s</artifactId><version>1</version>%s</project>";
    private static final String DEPENDENCY =
            "<dependency><groupId>io.polywire</groupId><artifactId>polywire-transport-%s</artifactId><version>%s</version></dependency>";

    @Test
    void runsWithTheTransportsInEitherOrder(@TempDir Path reactor) throws IOException {
        resolve(reactor);

        try (BrokerProcess redis = RedisServers.installed();
                BrokerProcess mqtt = MqttServers.mosquitto()) {
            for (String order : ORDERS) {
                String resolved = Files.readString(reactor.resolve(order).resolve("classpath.txt"))
                        .replace(reactor.toRealPath().toString(), ROOT.toString());
                assertThat(Pattern.compile("netty-[a-z-]+-(4\\.[0-9.]+)Final")
                                .matcher(resolved)
                                .results()
                                .map(jar -> jar.group(1))
                                .distinct())
                        .hasSize(1);

                String java =
                        Path.of(System.getProperty("java.home"), "bin", "java").toString();
                String classPath = resolved
                        + File.pathSeparator
                        + Path.of("target/test-classes").toAbsolutePath();
                assertThat(Programs.run(java, "-cp", classPath, CallOnBoth.class.getName(), redis.uri(), mqtt.uri()))
                        .contains("answered on redis", "answered on mqtt");
            }
        }
    }

    /** Has Maven resolve the two projects beside copies of Polywire's POMs, so that nothing is installed or rebuilt. */
    private static void resolve(Path reactor) throws IOException {
        String modules = Stream.concat(MODULES.stream(), ORDERS.stream())
                .map("<module>%s</module>"::formatted)
                .collect(Collectors.joining("", "<modules>", "</modules>"));
        Files.writeString(
                reactor.resolve("pom.xml"),
                Files.readString(ROOT.resolve("pom.xml")).replaceFirst("(?s)<modules>.*?</modules>", modules));
        for (String module : MODULES) {
            Files.copy(
                    ROOT.resolve(module).resolve("pom.xml"),
                    Files.createDirectory(reactor.resolve(module)).resolve("pom.xml"));
        }
        for (String order : ORDERS) {
            String dependencies = Stream.of(order.split("-"))
                    .map(id -> DEPENDENCY.formatted(id, System.getProperty("project.version")))
                    .collect(Collectors.joining("", "<dependencies>", "</dependencies>"));
            Files.writeString(
                    Files.createDirectory(reactor.resolve(order)).resolve("pom.xml"),
                    PROJECT.formatted(order, dependencies));
        }
        // Naming a phase makes Maven take a module's folder of classes in place of its jar.
        Programs.run(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "--quiet",
                "--file",
                reactor.resolve("pom.xml").toString(),
                "-Dmaven.repo.local=" + System.getProperty("maven.repo.local"),
                "-Dquick",
                "compile",
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                "-DincludeScope=runtime",
                "-Dmdep.outputFile=classpath.txt");
    }
}
