package io.polywire.zenoh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.ProtocolType;
import io.polywire.Service;
import io.polywire.zenoh.internal.node.Nodes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZenohSettingsTest {
    private static final Service<String, String> ECHO = Service.of("/echo", String.class, String.class);

    @TempDir
    Path runDirectory;

    private InterfaceFactory.Builder builder() {
        return InterfaceFactory.builder("test").setting("run_dir", runDirectory.toString());
    }

    @Test
    void itJoinsTheDefaultChainOnlyOnceItIsConfigured() {
        try (var plain = builder().build();
                var peer = builder()
                        .settings(ZenohSettings.builder()
                                .mode(ZenohSettings.Mode.PEER)
                                .build())
                        .build()) {
            assertThat(plain.getAvailableProtocols()).doesNotContain(ProtocolType.ZENOH);
            assertThat(peer.getAvailableProtocols()).startsWith(ProtocolType.ZENOH);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "zenoh.mode, router, client",
        "zenoh.connect, localhost:7447, tcp/127.0.0.1:7447",
        "zenoh.connect, tcp/localhost:0, a port above 0",
        "zenoh.listen, quic/127.0.0.1:7447, tls/host:7447",
        "zenoh.scouting_address, 127.0.0.1:7446, 224.0.0.224:7446",
        "zenoh.scouting_address, 224.0.0.224:99999, 65535"
    })
    void aBadValueIsNamedWithWhatWouldDo(String key, String value, String hint) {
        assertThatThrownBy(() -> builder().setting(key, value).build())
                .isInstanceOf(InterfaceException.class)
                .hasMessageContainingAll(key, hint);
    }

    @Test
    void settingsThatCannotWorkSayWhatToChange() throws IOException {
        String nobody = Nodes.freeEndpoint();
        assertCallFails(client(), "set zenoh.connect");
        assertCallFails(client().connect(nobody).listen(nobody), "remove zenoh.listen");
        assertCallFails(ZenohSettings.builder().listen("tls/127.0.0.1:0"), "#listen_certificate_file");
        assertCallFails(client().connect(nobody), nobody + " (Connection refused)");
    }

    private static ZenohSettings.Builder client() {
        return ZenohSettings.builder().mode(ZenohSettings.Mode.CLIENT);
    }

    private void assertCallFails(ZenohSettings.Builder settings, String hint) {
        try (var factory = builder().settings(settings.build()).build()) {
            assertThat(factory.getAvailableProtocols()).doesNotContain(ProtocolType.ZENOH);
            var onlyZenoh = InterfaceOptions.defaults().withProtocols(ProtocolType.ZENOH);
            assertThatThrownBy(() -> factory.createClient(ECHO, onlyZenoh).call("", Duration.ofMillis(50)))
                    .hasMessageContaining(hint);
        }
    }
}
