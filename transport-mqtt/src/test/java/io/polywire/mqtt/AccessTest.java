package io.polywire.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Publisher;
import io.polywire.Qos;
import io.polywire.Topic;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.Certificates;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.MqttServers;
import io.polywire.testbrokers.Programs;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
    private static final String SECRET = "s3cr3t-w0rd";

    private final Deployment deployment = new Deployment("mqtt");

    @AfterEach
    void close() {
        deployment.close();
    }

    @Test
    void anUnreachableBrokerIsNamedWithoutThePassword() {
        String place = "127.0.0.1:" + BrokerProcess.freePort();

        assertThat(deployment.refusal("mqtt.uri", "mqtt://robot:" + SECRET + "@" + place))
                .contains(place + " is unreachable", "refused")
                .doesNotContain(SECRET);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "robot:%s@127.0.0.1",
                "ws://robot:%s@127.0.0.1",
                "mqtt://robot:%s",
                "mqtt://robot:%s@127.0.0.1/site"
            })
    void aBadUriNamesTheSettingAndIsNotQuoted(String form) {
        assertThatThrownBy(() -> deployment.open("bad", "mqtt.uri", form.replace("%s", SECRET)))
                .hasMessageContainingAll("mqtt.uri", "expected")
                .hasMessageNotContaining(SECRET);
    }

    @Test
    @Tag("interop")
    void aUserNeedsItsPasswordAndThePrefix(@TempDir Path directory) throws IOException {
        Path passwords = directory.resolve("passwords");
        Programs.run("mosquitto_passwd", "-c", "-b", passwords.toString(), "robot", "p@ss");
        Path rules = Files.writeString(directory.resolve("acl"), "user robot\ntopic readwrite site/line1/#\n");
        try (BrokerProcess broker =
                MqttServers.mosquitto("allow_anonymous false", "password_file " + passwords, "acl_file " + rules)) {
            String place = "@127.0.0.1:" + broker.port();
            deployment.set("mqtt.prefix", "site/line1");

            assertThat(deployment.refusal("mqtt.uri", broker.uri())).contains("requires a user name and a password");
            assertThat(deployment.refusal("mqtt.uri", "mqtt://robot:" + SECRET + place))
                    .contains("wrong password")
                    .doesNotContain(SECRET);
            assertThat(deployment.refusal("mqtt.uri", "mqtt://robot:p%40ss" + place, "mqtt.prefix", "site/line2"))
                    .contains("mqtt.prefix");
            assertThat(deployment
                            .echo("mqtt.uri", "mqtt://robot" + place, "mqtt.password", "p@ss")
                            .call("in"))
                    .isEqualTo("in");
        }
    }

    @Test
    @Tag("interop")
    void tlsChecksTheAuthorityTheHostAndTheClient(@TempDir Path directory) {
        Certificates trusted = Certificates.create(directory, "trusted");
        try (BrokerProcess broker = MqttServers.mosquitto(
                "cafile " + trusted.authority(),
                "certfile " + trusted.certificate(),
                "keyfile " + trusted.key(),
                "require_certificate true")) {
            deployment.set("mqtt.uri", "mqtts://127.0.0.1:" + broker.port());

            assertThat(deployment.refusal(
                            "mqtt.tls_ca",
                            Certificates.create(directory, "other").authority()))
                    .contains("certificate", "is not trusted", "mqtt.tls_ca");
            deployment.set("mqtt.tls_ca", trusted.authority());
            assertThat(deployment.refusal()).contains("mqtt.tls_cert");
            deployment.set("mqtt.tls_cert", trusted.certificate()).set("mqtt.tls_key", trusted.key());
            assertThat(deployment.refusal("mqtt.uri", "mqtts://localhost:" + broker.port()))
                    .contains("is not trusted", "localhost");
            assertThat(deployment.echo().call("secure")).isEqualTo("secure");
        }
    }

    @Test
    @Tag("interop")
    void aSmallPacketLimitStillCarriesLargeMessagesAndATinyOneIsNamed() {
        try (BrokerProcess small = MqttServers.mosquitto("max_packet_size 65536");
                BrokerProcess tiny = MqttServers.mosquitto("max_packet_size 4096")) {
            assertThat(deployment.refusal("mqtt.uri", tiny.uri())).contains("4096 bytes");

            String large = "x".repeat(1 << 20);
            deployment.set("mqtt.uri", small.uri());
            assertThat(deployment.echo().call(large)).isEqualTo(large);
            Topic<String> texts = Topic.of("/test/texts", String.class).withQos(Qos.bestEffort());
            Recorder<String> heard = new Recorder<>();
            deployment.open("reader").createSubscriber(texts, heard);
            Publisher<String> publisher = deployment.open("writer").createPublisher(texts);
            assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
            publisher.publish(large);
            assertThat(heard.awaitCount(1)).containsExactly(large);
        }
    }
}
