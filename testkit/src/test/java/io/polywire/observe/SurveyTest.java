package io.polywire.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Codec;
import io.polywire.Diagnosis;
import io.polywire.DiscoveredInterface;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.ProtocolUnavailableException;
import io.polywire.Qos;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.spi.Setting;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final InProcessProvider first = new InProcessProvider(ProtocolType.REDIS);
    private final InProcessProvider second = new InProcessProvider();

    @TempDir
    Path folder;

    private InterfaceFactory.Builder builder(String module, String chain) {
        return InterfaceFactory.builder(module)
                .provider(first)
                .provider(second)
                .setting("chain", chain)
                .setting("run_dir", folder);
    }

    @Test
    void anInterfaceOnTwoTransportsIsListedOnce() {
        try (var oven = builder("oven", "redis,inprocess").moduleId("left").build();
                var panel = builder("panel", "redis,inprocess").build()) {
            oven.createServer(Service.of("bake", String.class, String.class).withTypeName("Bake"), in -> in);
            oven.createPublisher(
                    Topic.of("/heat", byte[].class),
                    InterfaceOptions.defaults().withProtocols(ProtocolType.IN_PROCESS));

            assertThat(panel.discover(PATIENCE))
                    .containsExactly(
                            new DiscoveredInterface(
                                    InterfaceType.PUBLISHER,
                                    "/heat",
                                    "oven",
                                    "left",
                                    Optional.empty(),
                                    Qos.reliable(),
                                    false,
                                    Map.of(ProtocolType.IN_PROCESS, Codec.BYTES)),
                            new DiscoveredInterface(
                                    InterfaceType.SERVER,
                                    "/oven/bake",
                                    "oven",
                                    "left",
                                    Optional.of("Bake"),
                                    Qos.reliable(),
                                    false,
                                    Map.of(ProtocolType.REDIS, Codec.JSON, ProtocolType.IN_PROCESS, Codec.JSON)));
        }
    }

    @Test
    void withNoTransportDiscoveryFailsRatherThanFindingNobody() {
        first.cut();
        try (var panel = builder("panel", "redis").build()) {
            assertThatThrownBy(() -> panel.discover(PATIENCE)).isInstanceOf(ProtocolUnavailableException.class);
        }
    }

    @Test
    void eachTransportHasAStateAndAReason() {
        first.cut();
        try (var panel = builder("panel", "redis,mqtt,inprocess").build()) {
            var byId = panel.diagnose().transports().stream()
                    .collect(Collectors.toMap(status -> status.protocol().id(), status -> status));
            assertThat(byId.get("inprocess").state()).isEqualTo(Diagnosis.State.USABLE);
            assertThat(byId.get("redis").state()).isEqualTo(Diagnosis.State.FAILING);
            assertThat(byId.get("redis").reason()).isNotEmpty();
            assertThat(byId.get("mqtt").state()).isEqualTo(Diagnosis.State.FAILING);
            assertThat(byId.get("zenoh").state()).isEqualTo(Diagnosis.State.UNUSED);
            assertThat(byId.get("zenoh").reason()).contains("polywire-transport-zenoh");
        }
    }

    @Test
    void settingsComeWithTheirSourcesAndWithoutSecrets() throws IOException {
        TransportProvider vault = new TransportProvider() {
            @Override
            public ProtocolType protocol() {
                return ProtocolType.of("vault");
            }

            @Override
            public List<Setting<?>> settings() {
                return List.of(
                        Setting.of("vault.key", "a key", text -> text).asSecret(),
                        Setting.of("vault.uri", "an address", text -> text));
            }

            @Override
            public Transport create(TransportContext context) {
                return second.create(context);
            }
        };
        Path file =
                Files.writeString(folder.resolve("a.properties"), "vault.key=sesame\nvault.uri=v://me:se@same@here");
        try (var panel =
                builder("panel", "inprocess").provider(vault).configFile(file).build()) {
            assertThat(panel.diagnose().settings())
                    .contains(
                            new Diagnosis.SettingInForce("spin", "100us", Optional.empty()),
                            new Diagnosis.SettingInForce("vault.key", "(hidden)", Optional.of(file + ", line 1")),
                            new Diagnosis.SettingInForce(
                                    "vault.uri", "v://(hidden)@here", Optional.of(file + ", line 2")));
        }
    }

    @Test
    void onlyOurOwnDeadSocketsAreStale() throws IOException {
        listen("a@b.srv.sock").close();
        listen("other.sock").close();
        Files.createFile(folder.resolve("c@d.srv.sock"));
        try (var live = listen("e@f.srv.sock");
                var panel = builder("panel", "inprocess").build()) {
            assertThat(panel.diagnose().staleFiles()).containsExactly(folder.resolve("a@b.srv.sock"));
        }
    }

    private ServerSocketChannel listen(String name) throws IOException {
        return ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(folder.resolve(name)));
    }
}
