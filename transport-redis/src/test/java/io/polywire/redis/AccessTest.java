package io.polywire.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.InterfaceException;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.Certificates;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.ScratchDirectory;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
    private static final String SECRET = "s3cr3t-w0rd";

    private final Deployment deployment = new Deployment("redis");

    @AfterEach
    void close() {
        deployment.close();
    }

    @Test
    void aUserNeedsNoMoreThanPubSubUnderThePrefix() {
        try (BrokerProcess redis =
                RedisServers.embedded("user default off", "user robot on >p@ss/w:rd% resetchannels &site:* +@pubsub")) {
            deployment.set("redis.prefix", "site");
            String place = "@127.0.0.1:" + redis.port();

            assertThat(deployment
                            .echo("redis.uri", "redis://robot:p%40ss%2Fw%3Ard%25" + place)
                            .call("escaped"))
                    .isEqualTo("escaped");
            assertThat(deployment
                            .open("other", "redis.uri", "redis://robot" + place, "redis.password", "p@ss/w:rd%")
                            .createClient(Deployment.ECHO)
                            .call("apart"))
                    .isEqualTo("apart");
            assertThat(deployment.refusal("redis.uri", "redis://robot:p@ss/w:rd%" + place, "redis.prefix", "elsewhere"))
                    .contains("denied permission", "redis.prefix");
        }
    }

    @Test
    void aWrongOrMissingPasswordIsNamedAndNeverShown() {
        PrintStream console = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
        try (BrokerProcess guarded = RedisServers.embedded("requirepass right");
                BrokerProcess open = RedisServers.embedded();
                BrokerProcess withoutAuth = RedisServers.embedded("rename-command AUTH \"\"")) {
            String start = "redis://:" + SECRET + "@127.0.0.1:";

            assertThat(deployment.refusal("redis.uri", start + guarded.port()))
                    .contains("wrong password")
                    .doesNotContain(SECRET);
            assertThat(deployment.refusal("redis.uri", guarded.uri())).contains("requires a password");
            assertThat(deployment.refusal("redis.uri", start + open.port()))
                    .contains("has no password")
                    .doesNotContain(SECRET);
            assertThat(deployment.refusal("redis.uri", start + withoutAuth.port()))
                    .contains("does not know AUTH")
                    .doesNotContain(SECRET);
            assertThat(deployment.refusal("redis.uri", start + BrokerProcess.freePort()))
                    .contains("is unreachable", "refused")
                    .doesNotContain(SECRET);
            assertThat(deployment
                            .echo("redis.uri", "redis://right@127.0.0.1:" + guarded.port())
                            .call("in"))
                    .isEqualTo("in");
        } finally {
            System.setErr(console);
        }
        assertThat(log.toString(StandardCharsets.UTF_8))
                .contains("wrong password")
                .doesNotContain(SECRET);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":%s@127.0.0.1",
                "http://:%s@127.0.0.1",
                "redis://:%s@127.0.0.1:99999",
                "redis://:%s@",
                "redis://user:%s",
                "redis://:%s@127.0.0.1/app",
                "redis://127.0.0.1?password=%s",
                "redis-sentinel://:%s@127.0.0.1",
                "redis-socket://:%s@run/redis.sock"
            })
    void aBadUriNamesTheSettingAndIsNotQuoted(String form) {
        assertThatThrownBy(() -> deployment.open("bad", "redis.uri", form.replace("%s", SECRET)))
                .isInstanceOf(InterfaceException.class)
                .hasMessageContainingAll("redis.uri", "expected")
                .satisfies(e -> assertThat(Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause))
                        .noneMatch(cause -> cause.toString().contains(SECRET)));
    }

    @Test
    void reachesAUnixSocket() {
        try (ScratchDirectory scratch = ScratchDirectory.create();
                BrokerProcess redis = RedisServers.embedded(
                        "requirepass word", "unixsocket " + scratch.path().resolve("redis.sock"))) {
            Path socket = scratch.path().resolve("redis.sock");

            assertThat(deployment
                            .echo("redis.uri", "redis-socket://:word@" + socket)
                            .call("local"))
                    .isEqualTo("local");
            assertThat(deployment.refusal("redis.uri", "unix://" + socket + ".missing"))
                    .contains("no such socket", socket + ".missing");
        }
    }

    @Test
    void aReplicaIsRefused() {
        try (BrokerProcess primary = RedisServers.embedded();
                BrokerProcess replica = RedisServers.embedded("replicaof 127.0.0.1 " + primary.port())) {
            assertThat(deployment.refusal("redis.uri", replica.uri())).contains("is a replica");
        }
    }

    @Test
    void aCertificateAuthorityWithoutTlsIsAnError() {
        assertThat(deployment.refusal(
                        "redis.uri", "redis://127.0.0.1:" + BrokerProcess.freePort(), "redis.tls_ca", "ca.pem"))
                .contains("redis.tls_ca is set, but");
        assertThat(deployment.refusal(
                        "redis.uri", "rediss://127.0.0.1:" + BrokerProcess.freePort(), "redis.tls_ca", "missing.pem"))
                .contains("redis.tls_ca", "no such file");
    }

    @Test
    @Tag("interop")
    void tlsChecksTheAuthorityTheHostAndTheClient(@TempDir Path directory) {
        Certificates trusted = Certificates.create(directory, "trusted");
        Certificates other = Certificates.create(directory, "other");
        int port = BrokerProcess.freePort();
        try (BrokerProcess redis = RedisServers.installed(
                "tls-port " + port,
                "tls-cert-file " + trusted.certificate(),
                "tls-key-file " + trusted.key(),
                "tls-ca-cert-file " + trusted.authority())) {
            deployment.set("redis.uri", "rediss://127.0.0.1:" + port);

            assertThat(deployment.refusal()).contains("certificate", "is not trusted", "redis.tls_ca");
            assertThat(deployment.refusal("redis.tls_ca", other.authority())).contains("is not trusted");
            deployment.set("redis.tls_ca", trusted.authority());
            assertThat(deployment.refusal()).contains("redis.tls_cert");
            deployment.set("redis.tls_cert", trusted.certificate()).set("redis.tls_key", trusted.key());
            assertThat(deployment.refusal("redis.tls_key", other.key()))
                    .contains("redis.tls_key", "not the certificate's key");
            assertThat(deployment.refusal("redis.uri", "rediss://localhost:" + port))
                    .contains("is not trusted", "localhost");
            String large = "x".repeat(1 << 20);
            assertThat(deployment.echo().call(large)).isEqualTo(large);
        }
    }
}
