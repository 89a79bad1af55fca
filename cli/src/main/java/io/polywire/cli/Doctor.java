package io.polywire.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.polywire.Diagnosis;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolType;
import io.polywire.cli.session.Session;
import io.polywire.cli.terminal.Terminal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;

/** {@code polywire doctor}. */
@Command(
        name = "doctor",
        description = "Show which transports work and why the others do not, the settings in force, and stale files. It"
                + " fails if a transport of the chain does.")
final class Doctor implements Subcommand {
    @Override
    public int run(Polywire polywire) {
        Diagnosis diagnosis;
        try (InterfaceFactory factory = polywire.options()
                .applyTo(InterfaceFactory.builder(Session.MODULE))
                .build()) {
            diagnosis = factory.diagnose();
        }
        // The test kit's transport reaches no other process, so the command does without it.
        List<Diagnosis.TransportStatus> transports = diagnosis.transports().stream()
                .filter(status ->
                        !status.protocol().equals(ProtocolType.IN_PROCESS) || status.state() != Diagnosis.State.UNUSED)
                .toList();
        Diagnosis shown = new Diagnosis(transports, diagnosis.settings(), diagnosis.staleFiles());
        if (polywire.options().json()) {
            polywire.terminal().print(asJson(shown));
        } else {
            print(polywire.terminal(), shown);
        }
        return transports.stream().anyMatch(status -> status.state() == Diagnosis.State.FAILING)
                ? Exit.FAILED
                : Exit.OK;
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
                        : "stale files, which the next module to start removes:");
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
