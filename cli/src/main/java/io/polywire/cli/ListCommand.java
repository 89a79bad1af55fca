package io.polywire.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.polywire.DiscoveredInterface;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolType;
import io.polywire.Qos;
import io.polywire.cli.payload.Kind;
import io.polywire.cli.session.Session;
import io.polywire.cli.terminal.Terminal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code polywire list}. */
@Command(
        name = "list",
        description = "List modules, services, topics and actions, with their types and transports. It listens for up"
                + " to 1s, or for --timeout.")
final class ListCommand implements Subcommand {
    private static final Duration LISTEN = Duration.ofSeconds(1);
    private static final Duration WARM_UP = Duration.ofMillis(200);

    enum Section {
        MODULES,
        SERVICES,
        TOPICS,
        ACTIONS
    }

    @Parameters(paramLabel = "WHAT", description = "modules, services, topics or actions. By default all.")
    private List<Section> sections = new ArrayList<>();

    private record Module(String name, String id) {}

    @Override
    public int run(Polywire polywire) throws InterruptedException {
        try (Session session = polywire.openSession()) {
            // In a JVM that has just started, a transport can spend its whole time on loading classes.
            session.discover(WARM_UP);
            List<DiscoveredInterface> found =
                    session.discover(session.givenTimeout().orElse(LISTEN));
            ObjectNode all = Session.object();
            for (Section section : sections.isEmpty() ? List.of(Section.values()) : sections) {
                ArrayNode rows = all.putArray(word(section));
                switch (section) {
                    case MODULES -> modules(found, rows);
                    case SERVICES -> interfaces(found, Kind.SERVICE, rows);
                    case TOPICS -> interfaces(found, Kind.TOPIC, rows);
                    case ACTIONS -> interfaces(found, Kind.ACTION, rows);
                }
            }
            if (session.json()) {
                session.terminal().print(all);
            } else if (all.valueStream().allMatch(JsonNode::isEmpty)) {
                session.terminal()
                        .note("Nothing was found on " + session.factory().getAvailableProtocols());
            } else {
                all.forEachEntry((title, rows) -> printSection(session.terminal(), title, rows));
            }
            return Exit.OK;
        }
    }

    private static void modules(List<DiscoveredInterface> found, ArrayNode rows) {
        Map<Module, Set<ProtocolType>> modules =
                new TreeMap<>(Comparator.comparing(Module::name).thenComparing(Module::id));
        found.stream()
                .filter(peer -> !peer.module().isEmpty())
                .forEach(peer -> modules.computeIfAbsent(
                                new Module(peer.module(), peer.moduleId()), absent -> new LinkedHashSet<>())
                        .addAll(peer.protocols()));
        modules.forEach((module, protocols) ->
                putTransports(rows.addObject().put("name", module.name()).put("module_id", module.id()), protocols));
    }

    private static void interfaces(List<DiscoveredInterface> found, Kind kind, ArrayNode rows) {
        for (DiscoveredInterface peer : found) {
            if (Kind.of(peer.type()) == kind) {
                ObjectNode row = rows.addObject()
                        .put("name", peer.name())
                        .put("type", peer.typeName().orElse(null))
                        .put("module", peer.module())
                        .put("module_id", peer.moduleId())
                        .put("foreign", peer.foreign());
                if (kind == Kind.TOPIC) {
                    row.put("role", word(peer.type()))
                            .put("reliability", word(peer.qos().reliability()))
                            .put("durability", word(peer.qos().durability()));
                }
                putTransports(row, peer.protocols());
                ObjectNode encodings = row.putObject("encodings");
                peer.encodings().forEach((protocol, encoding) -> encodings.put(protocol.id(), encoding));
            }
        }
    }

    private static void putTransports(ObjectNode row, Collection<ProtocolType> protocols) {
        protocols.stream().map(ProtocolType::id).forEach(row.putArray("transports")::add);
    }

    private static void printSection(Terminal terminal, String title, JsonNode rows) {
        if (!rows.isEmpty()) {
            terminal.print(title + ":");
            terminal.printTable("  ", rows.valueStream().map(ListCommand::cells).toList());
        }
    }

    private static List<String> cells(JsonNode row) {
        List<String> cells = new ArrayList<>(List.of(row.path("name").asText()));
        String id = row.path("module_id").asText();
        if (row.has("module")) {
            // With no type name, the encoding says most about the payload.
            String encoding = row.path("encodings").elements().next().asText();
            cells.add(row.path("type")
                    .asText("(" + (encoding.isEmpty() ? "unknown" : encoding.replace("application/", "")) + ")"));
            if (row.has("role")) {
                boolean latched = row.path("durability").asText().equals(word(Qos.Durability.TRANSIENT_LOCAL));
                cells.add(row.path("role").asText());
                cells.add(row.path("reliability").asText() + (latched ? ",latched" : ""));
            }
            String module = row.path("module").asText();
            boolean plain = id.isEmpty() || id.equals(InterfaceFactory.DEFAULT_MODULE_ID);
            cells.add((module.isEmpty() ? "(foreign)" : module) + (plain ? "" : "@" + id));
        } else {
            cells.add(id);
        }
        cells.add(row.path("transports").valueStream().map(JsonNode::asText).collect(Collectors.joining(",")));
        return cells;
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
