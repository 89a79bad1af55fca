package io.polywire.systemtests.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Client;
import io.polywire.InterfaceFactory;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What becomes of socket files when processes end, and of processes when their files are meddled with. */
class SocketFilesTest {
    @RegisterExtension
    final Machine machine = new Machine();

    @Test
    void sigtermRemovesEveryFile() {
        ChildJvm server =
                Responder.serving(Responder.serving(machine.start(Responder.class)), machine.file("own.sock"));
        assertThat(machine.files()).contains(machine.echoSocket(), machine.file("own.sock"));

        server.terminate();

        assertThat(machine.files()).isEmpty();
    }

    @Test
    void theNextProcessReclaimsWhatAKilledOneLeft() {
        Responder.serving(machine.start(Responder.class)).kill();
        List<Path> leftOver = machine.files();
        assertThat(leftOver).contains(machine.echoSocket());

        try (InterfaceFactory unrelated = machine.factory()) {
            unrelated.createServer(Responder.UPSTREAM, request -> request);
            Wait.until("the dead files to go", () -> Collections.disjoint(machine.files(), leftOver));
        }

        assertThat(machine.files()).isEmpty();
    }

    @Test
    @Timeout(Machine.SOAK_SECONDS)
    void ofTwoReplacementsThatStartAtOnceExactlyOneServes() {
        Client<String, String> client = machine.factory().createClient(Responder.ECHO);
        ChildJvm serving = Responder.serving(machine.start(Responder.class));
        ChildJvm waiting = machine.start(Responder.class);
        for (int round = 0; round < Soak.count(2, 20); round++) {
            List<ChildJvm> rivals = List.of(waiting, machine.start(Responder.class));
            // Having been refused once, both have loaded their code and are equally quick.
            rivals.forEach(rival -> assertThat(Console.ask(rival, "serve")).startsWith("ALREADY_EXISTS"));
            serving.kill();
            Wait.until("the client to have no server", () -> client.protocols().isEmpty());

            rivals.forEach(rival -> Console.tell(rival, "serve"));
            List<String> answers =
                    rivals.stream().map(rival -> Console.answer(rival, "serve")).toList();

            assertThat(answers)
                    .extracting(answer -> answer.split(" ", -1)[0])
                    .containsExactlyInAnyOrder(Responder.ECHO.name(), "ALREADY_EXISTS");
            int winner = answers.indexOf(Responder.ECHO.name());
            serving = rivals.get(winner);
            waiting = rivals.get(1 - winner);
            assertThat(client.call("round " + round)).isEqualTo("round " + round);
            assertThat(Console.ask(serving, "runs", "round " + round)).isEqualTo("1");
        }
    }

    @Test
    void aPlainFileAtASocketsPathIsNamedAndNeverDeleted() throws IOException {
        Files.createDirectory(machine.runDirectory());
        Path usual = Files.writeString(machine.echoSocket(), "precious");
        Path own = Files.writeString(machine.file("own.sock"), "precious");
        ChildJvm server = machine.start(Responder.class);

        assertThat(Console.ask(server, "serve")).contains(usual.toString(), "not a socket");
        assertThat(Console.ask(server, "serve", own)).contains(own.toString(), "not a socket");
        assertThat(machine.factory().createClient(Responder.ECHO).awaitReady(Duration.ofMillis(200)))
                .isFalse();
        server.terminate();

        assertThat(List.of(usual, own)).allSatisfy(file -> assertThat(file).hasContent("precious"));
    }

    @Test
    void aLiveServerPutsDeletedFilesBack() throws IOException {
        Path own = machine.file("own.sock");
        ChildJvm server = Responder.serving(Responder.serving(machine.start(Responder.class)), own);
        Client<String, String> connected = machine.factory().createClient(Responder.ECHO);
        assertThat(connected.call("before")).isEqualTo("before");

        Files.delete(machine.echoSocket());
        Files.delete(own);

        assertThat(machine.factory().createClient(Responder.ECHO).call("usual")).isEqualTo("usual");
        assertThat(machine.factory()
                        .createClient(Responder.ECHO, Machine.at(own))
                        .call("own"))
                .isEqualTo("own");
        assertThat(connected.call("after")).isEqualTo("after");
        server.terminate();
        assertThat(List.of(machine.echoSocket(), own)).noneMatch(Files::exists);
    }

    @Test
    void liveProcessesPutTheRunDirectoryBack() throws IOException {
        ChildJvm peer = Responder.serving(machine.start(Responder.class));
        Recorder<String> news = new Recorder<>();
        machine.factory().createSubscriber(Responder.NEWS, news);

        // Deleting file by file would race with their return, so the folder is first moved away whole.
        try (ScratchDirectory bin = ScratchDirectory.create()) {
            Files.move(machine.runDirectory(), bin.path().resolve("run"));
        }

        Wait.until("the server's file to return", () -> Files.exists(machine.echoSocket()));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(machine.runDirectory())))
                .isEqualTo("rwx------");
        assertThat(machine.factory().createClient(Responder.ECHO).call("back")).isEqualTo("back");
        Console.ask(peer, "publish", "back");
        assertThat(news.awaitCount(1)).containsExactly("back");
    }

    @Test
    void anUnwritableRunDirectoryIsNamedWithItsRemedy() throws IOException, InterruptedException {
        Path folder = Files.createDirectory(machine.runDirectory());
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-x------"));
        List<String> command = new ArrayList<>();
        if (Files.isWritable(folder)) {
            // Root may write anywhere, unless it gives that up.
            command.addAll(List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"));
        }
        command.addAll(Command.java(
                "-Dpolywire.run_dir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Responder.class.getName()));

        assertThat(Command.output(command, "serve\n"))
                .containsPattern("serve: UNAVAILABLE .*" + folder + ".*not writable.*run_dir");
    }
}
