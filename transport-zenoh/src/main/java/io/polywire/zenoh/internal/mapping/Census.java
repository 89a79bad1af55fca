package io.polywire.zenoh.internal.mapping;

import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.spi.Endpoint;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.ZenohSession;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Lists the endpoints in a session's reach. Stock publishers declare nothing, so they are not among them. */
final class Census {
    private static final KeyExpr EVERYTHING = KeyExpr.of("**");

    /** The subscriber or queryable that a token accounts for. */
    private record Explained(Neighbour via, Entity.Kind kind, KeyExpr key) {}

    private Census() {}

    static List<Endpoint> take(ZenohSession session, Duration timeout) throws InterruptedException {
        var filters = List.of(
                Token.ALL,
                new Entity.Filter(Entity.Kind.SUBSCRIBER, EVERYTHING),
                new Entity.Filter(Entity.Kind.QUERYABLE, EVERYTHING));
        try (ZenohSession.Watch watch = session.watch(filters, (entities, loss) -> {})) {
            session.syncAll(timeout);
            return describe(watch.current());
        }
    }

    private static List<Endpoint> describe(List<Entity> entities) {
        Set<Endpoint> endpoints = new LinkedHashSet<>();
        Set<Explained> explained = new HashSet<>();
        for (Entity entity : entities) {
            Token token = entity.kind() == Entity.Kind.TOKEN
                    ? Token.parse(entity.key()).orElse(null)
                    : null;
            if (token != null && token.group() != Token.Group.CLAIM) {
                endpoints.add(token.endpoint());
                if (token.group() != Token.Group.PUBLISHER) {
                    var kind = token.group() == Token.Group.SERVER ? Entity.Kind.QUERYABLE : Entity.Kind.SUBSCRIBER;
                    explained.add(new Explained(
                            entity.via(), kind, Keys.of(token.endpoint().name())));
                }
            }
        }
        for (Entity entity : entities) {
            if (entity.kind() != Entity.Kind.TOKEN
                    && !entity.key().isWild()
                    && !explained.contains(new Explained(entity.via(), entity.kind(), entity.key()))) {
                var type = entity.kind() == Entity.Kind.QUERYABLE ? InterfaceType.SERVER : InterfaceType.SUBSCRIBER;
                endpoints.add(ForeignEndpoints.of(type, Keys.nameOf(entity.key()), Qos.reliable(), entity.via()));
            }
        }
        return List.copyOf(endpoints);
    }
}
