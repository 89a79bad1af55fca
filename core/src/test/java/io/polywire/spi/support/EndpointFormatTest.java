package io.polywire.spi.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.spi.Endpoint;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EndpointFormatTest {
    private static Endpoint read(String json) throws IOException {
        return EndpointFormat.read(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void theLongestValidEndpointComesBackWhole() throws IOException {
        String label = "\1".repeat(1024);
        Endpoint endpoint = new Endpoint(
                "0123456789abcdef",
                InterfaceType.ACTION_SERVER,
                "/" + label + "/" + "\ud83d\ude00".repeat(2048),
                label,
                label,
                label,
                "\"".repeat(255),
                Qos.bestEffort().withDurability(Qos.Durability.TRANSIENT_LOCAL).withDepth(7),
                99,
                false);
        assertThat(EndpointFormat.read(EndpointFormat.write(endpoint))).isEqualTo(endpoint);
    }

    @Test
    void typeAndNameAreEnoughAndUnknownFieldsAreSkipped() throws IOException {
        assertThat(read("{'new': {'name': [1]}, 'type': 'client', 'name': '/a'}"))
                .isEqualTo(Endpoint.ofForeign("", InterfaceType.CLIENT, "/a", "", Qos.reliable()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "{}",
                "{'type': 'client', 'name':",
                "{'type': 'robot', 'name': '/a'}",
                "{'type': 'client', 'name': '/a', 'depth': 0}",
                "{'type': 'client', 'name': '/a', 'max_message_size': 1e99}"
            })
    void aBadAnnouncementIsAnIoException(String json) {
        assertThatThrownBy(() -> read(json)).isInstanceOf(IOException.class);
    }

    @Test
    void damageCausesNoOtherException() {
        byte[] sound = EndpointFormat.write(Endpoint.ofForeign("x", InterfaceType.SERVER, "/a", "t", Qos.latched()));
        Random random = new Random(2);
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            byte[] damaged = sound.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            try {
                EndpointFormat.read(damaged);
            } catch (IOException e) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }
}
