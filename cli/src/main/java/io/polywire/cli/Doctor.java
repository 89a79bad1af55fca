package io.polywire.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.polywire.Client;
import io.polywire.Diagnosis;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.ProtocolType;
import io.polywire.ProtocolUnavailableException;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.cli.session.Session;
import io.polywire.cli.terminal.Terminal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import picocli.CommandLine.Command;

/** {@code polywire doctor}. */
@Command(
        name = "doctor",
        description = "Show which transports work and why the others do not, the settings in force, and stale files. It"
                + " fails if a transport of the chain does.")
final class Doctor implements Subcommand {
    @Override
    public int run(Polywire polywire) {
        Diagnosis shown;
        try (InterfaceFactory factory = polywire.options()
                .applyTo(InterfaceFactory.builder(Session.MODULE))
                .build()) {
            Diagnosis diagnosis = factory.diagnose();
            // The test kit's transport reaches no other process, so the command does without it.
            List<Diagnosis.TransportStatus> transports = diagnosis.transports().stream()
                    .filter(status -> !status.protocol().equals(ProtocolType.IN_PROCESS)
                            || status.state() != Diagnosis.State.UNUSED)
                    .map(status -> status.state() == Diagnosis.State.USABLE ? tryCall(factory, status) : status)
                    .toList();
            shown = new Diagnosis(transports, diagnosis.settings(), diagnosis.staleFiles());
        }
        if (polywire.options().json()) {
            polywire.terminal().print(asJson(shown));
        } else {
            print(polywire.terminal(), shown);
        }
        return shown.transports().stream().anyMatch(status -> status.state() == Diagnosis.State.FAILING)
                ? Exit.FAILED
                : Exit.OK;
    }

    /** A transport may start and still carry nothing, as when a broker's rules forbid Polywire's channels. */
    private static Diagnosis.TransportStatus tryCall(InterfaceFactory factory, Diagnosis.TransportStatus status) {
        Service<byte[], byte[]> echo = Service.of("doctor/" + UUID.randomUUID(), byte[].class, byte[].class);
        InterfaceOptions only = InterfaceOptions.defaults().withProtocols(status.protocol());
        try (Server server = factory.createServer(echo, request -> request, only.withFailFast(true));
                Client<byte[], byte[]> client = factory.createClient(echo, only)) {
            client.call(new byte[1]);
            return status;
        } catch (InterfaceException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw e;
            }
            String cause = e instanceof ProtocolUnavailableException unavailable
                    ? unavailable.reasons().getOrDefault(status.protocol(), e.getMessage())
                    : e.getMessage();
            return new Diagnosis.TransportStatus(
                    status.protocol(), Diagnosis.State.FAILING, "it starts, but a trial call failed: " + cause);
        }
    }

    private static void print(Terminal terminal, Diagnosis diagnosis) {
        terminal.print("transports:");
        terminal.printTable(
                "  ",
                diagnosis.transports().stream()
                        .map(status -> List.of(status.protocol().id(), state(status), status.reason()))
                        .toList());
        terminal.print("settings:");
        terminal.printTable(
                "  ",
                diagnosis.settings().stream()
                        .map(setting -> List.of(setting.key(), setting.value(), source(setting)))
                        .toList());
        terminal.print(
                diagnosis.staleFiles().isEmpty()
                        ? "stale files: none"
                        : "stale files, left by dead processes (starting a module, or this check, removes them):");
        diagnosis.staleFiles().forEach(file -> terminal.print("  " + file));
    }

    private static ObjectNode asJson(Diagnosis diagnosis) {
        ObjectNode json = Session.object();
        ArrayNode transports = json.putArray("transports");
        diagnosis
                .transports()
                .forEach(status -> transports
                        .addObject()
                        .put("id", status.protocol().id())
                        .put("state", state(status))
                        .put("reason", status.reason()));
        ArrayNode settings = json.putArray("settings");
        diagnosis
                .settings()
                .forEach(setting -> settings.addObject()
                        .put("key", setting.key())
                        .put("value", setting.value())
                        .put("source", source(setting)));
        diagnosis.staleFiles().stream().map(Path::toString).forEach(json.putArray("stale_files")::add);
        return json;
    }

    private static String state(Diagnosis.TransportStatus status) {
        return status.state().name().toLowerCase(Locale.ROOT);
    }

    private static String source(Diagnosis.SettingInForce setting) {
        return setting.source().map(Polywire::inOurWords).orElse("default");
    }
}
