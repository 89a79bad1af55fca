package io.polywire.cli.session;

import io.polywire.ActionClient;
import io.polywire.Client;
import io.polywire.InterfaceHandle;
import io.polywire.InterfaceOptions;
import io.polywire.cli.payload.Kind;
import io.polywire.cli.payload.Shape;
import io.polywire.cli.payload.TypeOptions;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that talks to a server or an action server, and the search for that server. */
public final class ServerOptions {
    private static final Duration PAUSE = Duration.ofMillis(200);

    @Option(names = "--module-id", paramLabel = "ID", description = "Use only the replica with this module id.")
    private @Nullable String moduleId;

    @Option(
            names = "--metadata",
            paramLabel = "KEY=VALUE",
            description = "Metadata for the server, such as a token. May be repeated.")
    private Map<String, String> metadata = new LinkedHashMap<>();

    @Mixin
    private TypeOptions types = new TypeOptions();

    /** Returns the options of the client. */
    public InterfaceOptions forClient(Shape shape) {
        InterfaceOptions options = shape.restrict(InterfaceOptions.defaults());
        for (Map.Entry<String, String> entry : metadata.entrySet()) {
            options = options.withMetadata(entry.getKey(), entry.getValue());
        }
        return moduleId == null ? options : options.withModuleId(moduleId);
    }

    /** Returns how to talk to the server, and waits for it if only it can say. */
    public Shape find(Session session, Kind kind, String givenName) throws InterruptedException {
        String name = Session.absolute(givenName);
        Optional<Shape> known = types.given(kind, name);
        if (known.isEmpty()) {
            known = announced(session, kind, name);
        }
        if (known.isPresent()) {
            return known.get();
        }
        // A foreign server may answer without announcing itself, which only a client can find out.
        Shape plain = Shape.json(kind, name);
        long start = System.nanoTime();
        try (InterfaceHandle probe = kind == Kind.SERVICE
                ? session.factory().createClient(plain.service(), forClient(plain))
                : session.factory().createActionClient(plain.action(), forClient(plain))) {
            do {
                boolean reachable = probe instanceof Client<?, ?> client
                        ? client.awaitReady(PAUSE)
                        : ((ActionClient<?, ?, ?>) probe).awaitReady(PAUSE);
                known = announced(session, kind, name);
                if (known.isPresent() || reachable) {
                    return known.orElseGet(() -> types.unannounced(kind, name));
                }
            } while (!session.isOver(start));
        }
        throw session.nobody(moduleId == null ? "server" : "replica '" + moduleId + "'", kind, name);
    }

    private Optional<Shape> announced(Session session, Kind kind, String name) throws InterruptedException {
        return session.look(kind, name).stream()
                .filter(peer -> moduleId == null || peer.moduleId().equals(moduleId))
                .findFirst()
                .map(peer -> types.fitting(peer, false));
    }
}
