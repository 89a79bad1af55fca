package io.polywire.zenoh.internal.node;

import static io.polywire.zenoh.internal.node.Nodes.await;
import static io.polywire.zenoh.internal.node.Nodes.endpoint;
import static io.polywire.zenoh.internal.node.Nodes.find;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.SetupException;
import io.polywire.zenoh.internal.session.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EndpointKindsTest {
    @TempDir
    static Path folder;

    private static Certificates hub;
    private static Certificates robot;

    @AutoClose
    private final Nodes nodes = new Nodes();

    @BeforeAll
    static void makeCertificates() throws Exception {
        hub = Certificates.create(folder, "hub", "RSA");
        robot = Certificates.create(folder, "robot", "EC");
    }

    @Test
    void tcpCarriesMessagesOfEverySize() throws IOException {
        Node server = nodes.listening("tcp/127.0.0.1:0");
        assertEchoes(server, nodes.peer(endpoint(server)));
    }

    @Test
    void aUnixSocketCarriesThemAndItsFileIsRemovedAtTheEnd() throws IOException {
        Path socket = folder.resolve("a.sock");
        Node server = nodes.listening("unixsock-stream/" + socket);
        assertEchoes(server, nodes.client("unixsock-stream/" + socket));
        assertThat(Files.getPosixFilePermissions(socket)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        server.close();
        assertThat(socket).doesNotExist();
    }

    @Test
    void aUnixSocketWhoseFileIsDeletedReturns() throws IOException {
        Path socket = folder.resolve("b.sock");
        Node server = nodes.listening("unixsock-stream/" + socket);
        Files.delete(socket);
        await().until(() -> Files.exists(socket));
        assertEchoes(server, nodes.client("unixsock-stream/" + socket));
    }

    @Test
    void anEndpointThatIsTakenIsNamedAndItsOwnerStays() throws IOException {
        for (String wanted : new String[] {"tcp/127.0.0.1:0", "unixsock-stream/" + folder.resolve("c.sock")}) {
            Node first = nodes.listening(wanted);
            assertThatThrownBy(() -> nodes.listening(endpoint(first)))
                    .hasMessageStartingWith("cannot listen at " + endpoint(first));
            assertEchoes(first, nodes.client(endpoint(first)));
        }
    }

    @Test
    void tlsCarriesThem() throws IOException {
        Node server = nodes.listening("tls/127.0.0.1:0#" + hub.listenOptions());
        assertEchoes(server, nodes.client(endpoint(server) + "#" + hub.trustOption()));
    }

    @Test
    void tlsRefusesAServerOfAnotherAuthority() throws IOException {
        Node server = nodes.listening("tls/127.0.0.1:0#" + hub.listenOptions());
        assertThatThrownBy(() -> nodes.client(endpoint(server) + "#" + robot.trustOption()))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("certification path");
    }

    @Test
    void tlsChecksTheServersNameUnlessToldNotTo() throws IOException {
        Node server = nodes.listening("tls/127.0.0.2:0#" + hub.listenOptions());
        String target = endpoint(server) + "#" + hub.trustOption();
        assertThatThrownBy(() -> nodes.client(target)).hasMessageContaining("No subject alternative names matching");
        assertEchoes(server, nodes.client(target + ";verify_name_on_connect=false"));
    }

    @Test
    void mutualTlsAdmitsOnlyTheCertificatesThatItTrusts() throws IOException {
        Node server =
                nodes.listening("tls/127.0.0.1:0#enable_mtls=true;" + hub.listenOptions() + ";" + robot.trustOption());
        String target = endpoint(server) + "#" + hub.trustOption();
        assertThatThrownBy(() -> nodes.client(target)).hasMessageStartingWith("cannot connect to tls/");
        assertThatThrownBy(() -> nodes.client(target + ";" + hub.connectOptions()))
                .hasMessageStartingWith("cannot connect to tls/");
        assertEchoes(server, nodes.client(target + ";" + robot.connectOptions()));
    }

    @Test
    void aMissingOrWrongFileIsNamed() {
        assertThatThrownBy(() -> nodes.listening("tls/127.0.0.1:0"))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("needs the option #listen_certificate_file");
        assertThatThrownBy(() -> nodes.listening("tls/127.0.0.1:0#enable_mtls=true;" + hub.listenOptions()))
                .hasMessageContaining("needs the option #root_ca_certificate_file");
        assertThatThrownBy(() -> nodes.client(tls("root_ca_certificate_file=" + folder.resolve("none.pem"))))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("none.pem: no such file");
        assertThatThrownBy(() -> nodes.client(tls("root_ca_certificate_file=" + hub.key())))
                .hasMessageContaining("hub.key: it holds no whole block");
    }

    private static String tls(String options) throws IOException {
        return Nodes.freeEndpoint().replace("tcp/", "tls/") + "#" + options;
    }

    private static void assertEchoes(Node server, Node caller) {
        server.declareQueryable(KeyExpr.of("echo"), query -> query.endWith(query.value(), Lane.CALL));
        Neighbour via = find(caller, Kind.QUERYABLE, "echo");
        var random = new Random(3);
        for (int size : new int[] {0, 1, 65_500, 65_536, Nodes.MAX_PAYLOAD}) {
            byte[] payload = new byte[size];
            random.nextBytes(payload);
            var value = new Value(payload, Encoding.PROTOBUF, new byte[] {1, 2});
            assertThat(Answers.ask(via, "echo", value).values()).containsExactly(value);
        }
    }
}
