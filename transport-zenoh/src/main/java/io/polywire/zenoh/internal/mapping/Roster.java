package io.polywire.zenoh.internal.mapping;

import io.polywire.InterfaceType;
import io.polywire.spi.Link;
import io.polywire.spi.Presence;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.ZenohId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Turns what a watch sees into the peers of one interface. Not thread-safe: calls of one watcher never overlap.
 *
 * <p>A Polywire peer is a token. A foreign peer is a subscriber or queryable that no token of the same neighbour
 * explains. Polywire declares its token first and takes it back last, so it never looks foreign.
 */
final class Roster<L extends Link> {
    /** A Polywire peer, and the way to it. */
    record Sighting(Token token, Neighbour via) {}

    private record Member<L>(Sighting sighting, L link) {}

    private final ZenohId self;
    private final InterfaceType type;
    private final String name;
    private final Presence<L> presence;
    private final BiFunction<Token, Neighbour, L> linkTo;
    private final Function<Neighbour, L> foreignLinkTo;

    private final Map<KeyExpr, Optional<Token>> tokens = new HashMap<>();
    private final Map<String, Member<L>> members = new LinkedHashMap<>();
    private final Map<Neighbour, L> foreigners = new LinkedHashMap<>();

    Roster(
            ZenohId self,
            InterfaceType type,
            String name,
            Presence<L> presence,
            BiFunction<Token, Neighbour, L> linkTo,
            Function<Neighbour, L> foreignLinkTo) {
        this.self = self;
        this.type = type;
        this.name = name;
        this.presence = presence;
        this.linkTo = linkTo;
        this.foreignLinkTo = foreignLinkTo;
    }

    void update(List<Entity> entities, Optional<String> loss) {
        Set<KeyExpr> tokenKeys = new HashSet<>();
        Map<String, Sighting> sightings = new LinkedHashMap<>();
        Set<Neighbour> unexplained = new LinkedHashSet<>();
        Set<Neighbour> explained = new HashSet<>();
        for (Entity entity : entities) {
            if (entity.kind() != Entity.Kind.TOKEN) {
                unexplained.add(entity.via());
                continue;
            }
            tokenKeys.add(entity.key());
            Token token = tokens.computeIfAbsent(entity.key(), Token::parse).orElse(null);
            if (token == null || !token.endpoint().name().equals(name)) {
                continue;
            }
            boolean echo = isEcho(token, entity.via());
            // Beside a server of this session, a router goes on reporting a queryable whose owners have all left.
            if (!echo || token.group() == Token.Group.SERVER) {
                explained.add(entity.via());
            }
            if (!echo && token.endpoint().type() == type) {
                sightings.merge(token.endpoint().id(), new Sighting(token, entity.via()), Roster::better);
            }
        }
        tokens.keySet().retainAll(tokenKeys);
        unexplained.removeAll(explained);
        updateMembers(sightings, tokenKeys, loss);
        updateForeigners(unexplained, loss);
    }

    /** A router tells a session of its own tokens too, but passes none of its messages back to it. */
    private boolean isEcho(Token token, Neighbour via) {
        return token.node().equals(self) && via.routes();
    }

    /** An endpoint that shows in two sessions has reconnected, and the older one has yet to expire. */
    private static Sighting better(Sighting older, Sighting newer) {
        return older.token().node().equals(newer.token().node()) ? older : newer;
    }

    private void updateMembers(Map<String, Sighting> sightings, Set<KeyExpr> tokenKeys, Optional<String> loss) {
        for (Member<L> member : List.copyOf(members.values())) {
            Token token = member.sighting().token();
            if (!member.sighting().equals(sightings.get(token.endpoint().id()))) {
                members.remove(token.endpoint().id());
                if (tokenKeys.contains(token.farewell())) {
                    presence.departed(member.link());
                } else {
                    presence.lost(member.link(), loss.orElse("its Zenoh session has ended"));
                }
            }
        }
        sightings.forEach((id, sighting) -> {
            if (!members.containsKey(id)) {
                L link = linkTo.apply(sighting.token(), sighting.via());
                members.put(id, new Member<>(sighting, link));
                presence.found(link);
            }
        });
    }

    private void updateForeigners(Set<Neighbour> present, Optional<String> loss) {
        for (Neighbour via : List.copyOf(foreigners.keySet())) {
            L link = present.contains(via) ? null : foreigners.remove(via);
            if (link != null) {
                loss.ifPresentOrElse(reason -> presence.lost(link, reason), () -> presence.departed(link));
            }
        }
        for (Neighbour via : present) {
            if (!foreigners.containsKey(via)) {
                L link = foreignLinkTo.apply(via);
                foreigners.put(via, link);
                presence.found(link);
            }
        }
    }
}
