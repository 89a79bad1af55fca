package io.polywire.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.CallContext;
import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.ProtocolUnavailableException;
import io.polywire.Service;
import io.polywire.testkit.Ports;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class TlsTest {
    private static final Service<String, String> WHO = Service.of("/test/who", String.class, String.class);

    private static Identity server;
    private static Identity client;

    @RegisterExtension
    final Site site = new Site();

    private final String address = Site.loopback(Ports.free());

    @BeforeAll
    static void makeCertificates(@TempDir Path folder) throws Exception {
        server = Identity.create(folder, "server");
        client = Identity.create(folder, "client");
    }

    private static GrpcSettings.Builder as(Identity identity) {
        return GrpcSettings.builder().tlsIdentity(identity.certificate(), identity.key());
    }

    private static GrpcSettings.Builder trusting(Identity identity) {
        return GrpcSettings.builder().tlsCa(identity.certificate());
    }

    private void serve(GrpcSettings.Builder settings) {
        site.open(site.builder("server").settings(settings.listen(address).build()))
                .createServer(WHO, request -> CallContext.current().peer().address());
    }

    /** The client shares the server's run directory, which must not become a way round its address. */
    private Client<String, String> dial(GrpcSettings.Builder settings) {
        return site.open(site.builder("client")
                        .setting("run_dir", site.path("server"))
                        .settings(settings.connect(address).build()))
                .createClient(WHO);
    }

    private void assertRefused(GrpcSettings.Builder settings, String... mentions) {
        try (Client<String, String> refused = dial(settings)) {
            assertThat(site.events
                            .await(InterfaceEvent.Kind.PEER_LOST, mentions)
                            .message())
                    .contains("cannot connect to " + address);
            assertThat(refused.protocols()).isEmpty();
        }
    }

    @Test
    void aClientThatTrustsTheServerCallsIt() {
        serve(as(server));

        assertThat(dial(trusting(server)).call("")).matches("127\\.0\\.0\\.1:\\d+");
        assertThat(dial(trusting(server).tlsServerName("server.test")).call("")).isNotEmpty();
    }

    @Test
    void withMutualTlsTheHandlerLearnsWhoCalled() {
        serve(as(server).tlsCa(client.certificate()));

        assertThat(dial(as(client).tlsCa(server.certificate())).call("")).endsWith(" CN=client");
    }

    @Test
    void aServerThatIsNotTrustedIsRefused() {
        serve(as(server));
        assertRefused(trusting(client), "certif");
    }

    @Test
    void aServerOfAnotherNameIsRefused() {
        serve(as(server));
        assertRefused(trusting(server).tlsServerName("other.test"), "other.test");
    }

    @Test
    void aClientWithoutTlsIsRefused() {
        serve(as(server));
        assertRefused(GrpcSettings.builder());
    }

    @Test
    void mutualTlsRefusesAClientWithoutACertificate() {
        serve(as(server).tlsCa(client.certificate()));
        assertRefused(trusting(server));
    }

    @Test
    void mutualTlsRefusesAClientWithAnotherCertificate() {
        serve(as(server).tlsCa(client.certificate()));
        assertRefused(as(server).tlsCa(server.certificate()));
    }

    @Test
    void clientCertificatesCanBeWaived() {
        serve(as(server).tlsCa(client.certificate()).tlsClientAuth(false));

        assertThat(dial(trusting(server)).call("")).doesNotContain("CN=");
    }

    @Test
    void filesSavedOnWindowsAreRead() throws Exception {
        serve(as(new Identity(asOnWindows(server.certificate()), asOnWindows(server.key()))));

        assertThat(dial(GrpcSettings.builder().tlsCa(asOnWindows(server.certificate())))
                        .call(""))
                .isNotEmpty();
    }

    private Path asOnWindows(Path file) throws Exception {
        return Files.writeString(
                site.path(file.getFileName().toString()),
                "\ufeff" + Files.readString(file).replace("\n", "\r\n"));
    }

    @Test
    void halfAConfigurationIsAnErrorAndNeverPlainText() {
        assertUnusable(trusting(client), "set grpc.tls_cert");
        assertUnusable(as(server).tlsClientAuth(true), "set grpc.tls_ca");
        assertUnusable(as(new Identity(site.path("absent"), server.key())), "grpc.tls_cert names");
        assertUnusable(as(new Identity(server.certificate(), server.certificate())), "PKCS #8");
        assertUnusable(as(new Identity(server.certificate(), client.key())), "the certificate's key");
        assertUnusable(as(server).tlsCa(server.key()), "holds no whole block");
    }

    private void assertUnusable(GrpcSettings.Builder settings, String mention) {
        assertThatThrownBy(() -> serve(settings))
                .isInstanceOf(ProtocolUnavailableException.class)
                .hasMessageContaining(mention);
    }
}
