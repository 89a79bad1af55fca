package io.polywire.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent.Kind;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.ProtocolUnavailableException;
import io.polywire.Service;
import io.polywire.spi.Binding;
import io.polywire.spi.CodecProvider;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportProvider;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A transport that is absent or broken has a reason, and costs only itself. */
class BrokenProviderTest {
    private static final Service<String, String> ECHO = Service.of("/echo", String.class, String.class);

    @RegisterExtension
    final Factories factories = new Factories();

    private final InProcessProvider sound = new InProcessProvider();

    private static TransportProvider changed(String id, UnaryOperator<Transport> change) {
        return ForwardingTransport.around(new InProcessProvider(ProtocolType.of(id)), change);
    }

    private static TransportProvider unlinked() {
        return changed("unlinked", transport -> {
            throw new NoClassDefFoundError("io/netty/Channel");
        });
    }

    private static TransportProvider refused() {
        return changed("refused", transport -> new ForwardingTransport(transport) {
            @Override
            public void start() {
                throw new InterfaceException(ErrorCode.UNAUTHENTICATED, "wrong password");
            }
        });
    }

    private static void expectEcho(InterfaceFactory factory) {
        factory.createServer(ECHO, request -> request);
        assertThat(factory.createClient(ECHO).call("through")).isEqualTo("through");
    }

    @Test
    void theErrorListsEachTransportsReasonInChainOrder() {
        InterfaceFactory factory =
                factories.open(Factories.builder(unlinked(), refused()).setting("chain", "refused, zenoh, unlinked"));
        ProtocolUnavailableException error =
                catchThrowableOfType(ProtocolUnavailableException.class, () -> factory.createClient(ECHO));
        assertThat(error.reasons().keySet()).map(ProtocolType::id).containsExactly("refused", "zenoh", "unlinked");
        assertThat(error)
                .hasMessageContainingAll("/echo", "wrong password", "polywire-transport-zenoh", "io/netty/Channel");
    }

    @Test
    void theChainGoesOnPastBrokenTransports() {
        InterfaceFactory factory = factories.on(unlinked(), refused(), sound);
        expectEcho(factory);
        factories.events(factory).await(Kind.TRANSPORT_LOST, "unlinked", "io/netty/Channel");
        factories.events(factory).await(Kind.TRANSPORT_LOST, "refused", "wrong password");
        assertThat(factory.getAvailableProtocols())
                .contains(ProtocolType.IN_PROCESS)
                .doesNotContain(ProtocolType.of("refused"));
    }

    @Test
    void aTransportThatHangsAtItsStartHoldsUpNeitherTheChainNorTheClose() {
        CountDownLatch interrupted = new CountDownLatch(1);
        InterfaceFactory factory = factories.on(
                changed("hanging", transport -> new ForwardingTransport(transport) {
                    @Override
                    public void start() {
                        try {
                            interrupted.await();
                        } catch (InterruptedException e) {
                            interrupted.countDown();
                        }
                    }
                }),
                sound);
        expectEcho(factory);
        factory.close();
        assertThat(interrupted.getCount()).isZero();
    }

    @Test
    void aBindingThatFailsIsTriedAgain() {
        AtomicBoolean full = new AtomicBoolean(true);
        InterfaceFactory factory = factories.on(changed("cramped", transport -> new ForwardingTransport(transport) {
            @Override
            public Binding serve(LocalEndpoint local, ExchangeHandler handler) {
                if (full.getAndSet(false)) {
                    throw new InterfaceException(ErrorCode.UNAVAILABLE, "no room");
                }
                return super.serve(local, handler);
            }
        }));
        expectEcho(factory);
        assertThat(factories
                        .events(factory)
                        .await(Kind.TRANSPORT_LOST, "no room")
                        .name())
                .contains("/echo");
        assertThat(factories.events(factory).await(Kind.TRANSPORT_BACK).type()).contains(InterfaceType.SERVER);
    }

    @Test
    void aCreationThatFailsIsToldByItsErrorAlone() {
        InterfaceFactory factory = factories.on(sound);
        factory.createServer(ECHO, request -> request);
        assertThatThrownBy(() -> factory.createServer(ECHO, request -> request)).hasMessageContaining("exists already");

        // Events keep their order, so one about the second server would have come before this one.
        factory.createServer(Service.of("/later", String.class, String.class), request -> request);
        factories.events(factory).await(Kind.TRANSPORT_CHOSEN, "/later");
        assertThat(factories.events(factory).of(Kind.TRANSPORT_LOST)).isEmpty();
    }

    @Test
    void failFastDoesNotWaitForATransportThatIsDown() {
        sound.cut();
        InterfaceFactory factory = factories.on(sound);
        assertThatThrownBy(() ->
                        factory.createClient(ECHO, InterfaceOptions.defaults().withFailFast(true)))
                .isInstanceOf(ProtocolUnavailableException.class)
                .hasMessageContaining("cut");
    }

    @Test
    void aProviderThatCannotBeLoadedIsReported(@TempDir Path classes) throws IOException {
        Path services = Files.createDirectories(classes.resolve("META-INF/services"));
        Files.writeString(services.resolve(TransportProvider.class.getName()), "com.example.NoProvider\n");
        Files.writeString(services.resolve(CodecProvider.class.getName()), "com.example.NoCodecs\n");
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            InterfaceFactory factory = factories.on(sound);
            expectEcho(factory);
            factories.events(factory).await(Kind.TRANSPORT_LOST, "com.example.NoProvider");
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Test
    void settingsOfAnAbsentTransportAreReportedAndLetThrough() {
        InterfaceFactory factory = factories.open(Factories.builder(sound).setting("redis.uri", "redis://127.0.0.1"));
        expectEcho(factory);
        factories.events(factory).await(Kind.TRANSPORT_LOST, "polywire-transport-redis");
    }
}
