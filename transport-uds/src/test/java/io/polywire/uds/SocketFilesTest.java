package io.polywire.uds;

import static io.polywire.uds.Factories.ECHO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.CallContext;
import io.polywire.CallOptions;
import io.polywire.Client;
import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.ProtocolUnavailableException;
import io.polywire.Publisher;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The settings, and the files that they lead to. */
final class SocketFilesTest {
    private final Factories factories = new Factories();

    @AfterEach
    void close() {
        factories.close();
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }

    private static InterfaceOptions at(Path path) {
        return InterfaceOptions.defaults()
                .withSettings(UdsSettings.builder().socketPath(path).build());
    }

    @Test
    void aServerHasAReadableOwnerOnlyFileUntilItCloses() throws IOException {
        Server server = factories.open("calculator").createServer(ECHO, text -> text);
        assertThat(mode(factories.echoSocket())).isEqualTo("rw-------");
        server.close();
        assertThat(factories.echoSocket()).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0660", "660", "0o660", "rw-rw----"})
    void aGroupCanBeLetIn(String permissions) throws IOException {
        Path folder = factories.scratch.path().resolve("shared");
        factories
                .open(factories
                        .builder("calculator")
                        .setting("uds.socket_dir", folder)
                        .setting("uds.socket_permissions", permissions))
                .createServer(ECHO, text -> text);
        assertThat(mode(folder)).isEqualTo("rwxrwx---");
        assertThat(mode(folder.resolve(factories.echoSocket().getFileName()))).isEqualTo("rw-rw----");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "uds.socket_permissions=0999",
                "uds.socket_permissions=0060",
                "uds.buffer_size=tiny",
                "uds.max_connections=0",
                "uds.socket_path=/x.sock",
                "uds.buffersize=8192"
            })
    void aBadSettingIsNamed(String assignment) {
        String key = assignment.substring(0, assignment.indexOf('='));
        assertThatThrownBy(factories.builder("calculator").setting(key, assignment.substring(key.length() + 1))::build)
                .isInstanceOf(InterfaceException.class)
                .hasMessageContaining(key)
                .hasMessageContaining("builder");
    }

    @Test
    void theSmallestBufferCarriesAnyMessage() {
        UdsSettings tiny = UdsSettings.builder().bufferSize(64).build();
        factories
                .open(factories.builder("calculator").settings(tiny))
                .createServer(
                        ECHO, text -> text + CallContext.current().metadata().get("note"));
        Client<String, String> client =
                factories.open(factories.builder("panel").settings(tiny)).createClient(ECHO);
        String text = "é".repeat(300_000);
        String note = "n".repeat(8_000);
        assertThat(client.call(text, CallOptions.defaults().withMetadata("note", note)))
                .isEqualTo(text + note);
    }

    @Test
    void aFolderLongerThanASocketAddressWorks() {
        Path deep = factories.scratch.path().resolve("d".repeat(100)).resolve("e".repeat(100));
        InterfaceFactory calculator =
                factories.open(factories.builder("calculator").setting("run_dir", deep));
        calculator.createServer(ECHO, text -> text);
        assertThat(factories
                        .open(factories.builder("panel").setting("run_dir", deep))
                        .createClient(ECHO)
                        .call("far"))
                .isEqualTo("far");
        calculator.close();
        assertThat(deep).isEmptyDirectory();
    }

    @Test
    void anOwnPathLeadsToItsInterfaceAlone() {
        Path path = factories.scratch.path().resolve("own/echo.sock");
        Service<String, String> secret = Service.of("/calculator/secret", String.class, String.class);
        InterfaceFactory calculator = factories.open("calculator");
        InterfaceFactory panel = factories.open("panel");
        Client<String, String> early = panel.createClient(ECHO, at(path));
        calculator.createServer(secret, text -> text);
        Server server = calculator.createServer(ECHO, text -> text, at(path));

        assertThat(early.call("here")).isEqualTo("here");
        assertThat(factories.echoSocket()).doesNotExist();
        assertThatThrownBy(() ->
                        panel.createClient(secret, at(path).withFailFast(true)).call("x"))
                .isInstanceOf(ProtocolUnavailableException.class);
        assertThatThrownBy(() -> panel.createServer(secret, text -> text, at(path)))
                .isInstanceOfSatisfying(
                        InterfaceException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.ALREADY_EXISTS));
        server.close();
        assertThat(path).doesNotExist();
    }

    @Test
    void aTopicCanHaveAnOwnPath() {
        Path path = factories.scratch.path().resolve("news.sock");
        Topic<String> news = Topic.of("/news", String.class);
        Recorder<String> heard = new Recorder<>();
        factories.open("panel").createSubscriber(news, heard, at(path));
        Publisher<String> publisher = factories.open("desk").createPublisher(news, at(path));
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        publisher.publish("extra");
        assertThat(heard.awaitCount(1)).containsExactly("extra");
    }

    @Test
    void aHandlerThatLeavesItsThreadInterruptedKeepsTheConnection() {
        factories.open("calculator").createServer(ECHO, text -> {
            Thread.currentThread().interrupt();
            return text;
        });
        Client<String, String> client = factories.open("panel").createClient(ECHO);
        assertThat(List.of(client.call("one"), client.call("two"))).containsExactly("one", "two");
        assertThat(factories.events.of(InterfaceEvent.Kind.PEER_LOST)).isEmpty();
    }
}
