package io.polywire.zenoh.internal.mapping;

import io.polywire.spi.Endpoint;
import io.polywire.spi.support.EndpointFormat;
import io.polywire.spi.support.Escaping;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.ZenohId;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A liveliness token that announces an endpoint. A token is only a key, so the key holds it all:
 * {@code @polywire/v1/<group>/<name>/<node>/<endpoint as JSON>}.
 */
record Token(Group group, ZenohId node, Endpoint endpoint) {
    static final String PREFIX = Keys.OWN_CHUNK + "/v1/";

    /** Matches the tokens of all endpoints. */
    static final Entity.Filter ALL = filter("*/*");

    private static final Pattern ENDPOINT_ID = Pattern.compile("[0-9a-f]{16}");
    private static final int NAME_LENGTH = 100;
    private static final int CHUNKS = 6;
    private static final String FAREWELL = "closing-";

    /** What a token says of its endpoint. */
    enum Group {
        /** A server that wants to start, if its name and module id are free. */
        CLAIM,
        /** A server or an action server. */
        SERVER,
        PUBLISHER,
        SUBSCRIBER;

        String chunk() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Entity.Filter filter(Group group, String name) {
        return filter(group.chunk() + "/" + nameChunk(name));
    }

    /** Matches the tokens of every group. */
    static Entity.Filter anyGroup(String name) {
        return filter("*/" + nameChunk(name));
    }

    private static Entity.Filter filter(String groupAndName) {
        return new Entity.Filter(Entity.Kind.TOKEN, KeyExpr.of(PREFIX + groupAndName + "/*/*"));
    }

    private static String nameChunk(String name) {
        return Escaping.shorten(Escaping.escape(name.substring(1), "-_."), NAME_LENGTH);
    }

    /** Returns empty for anything but a valid announcement, such as a farewell. */
    static Optional<Token> parse(KeyExpr key) {
        String[] chunks = key.toString().split("/", -1);
        if (chunks.length != CHUNKS || key.isWild() || chunks[5].startsWith(FAREWELL)) {
            return Optional.empty();
        }
        try {
            Endpoint endpoint = EndpointFormat.read(Escaping.unescape(chunks[5]).getBytes(StandardCharsets.UTF_8));
            var token =
                    new Token(Group.valueOf(chunks[2].toUpperCase(Locale.ROOT)), ZenohId.parse(chunks[4]), endpoint);
            boolean valid = ENDPOINT_ID.matcher(endpoint.id()).matches()
                    && endpoint.name().startsWith("/")
                    && !token.address().isWild();
            return valid ? Optional.of(token) : Optional.empty();
        } catch (IOException | IllegalArgumentException notAnAnnouncement) {
            return Optional.empty();
        }
    }

    KeyExpr key() {
        return keyEndingIn(Keys.escape(new String(EndpointFormat.write(endpoint), StandardCharsets.UTF_8), "/"));
    }

    /** A token that stands while this one is taken back. A router reports a closed endpoint and a dead one alike. */
    KeyExpr farewell() {
        return keyEndingIn(FAREWELL + endpoint.id());
    }

    KeyExpr address() {
        return Keys.address(endpoint.name(), node, endpoint.id());
    }

    private KeyExpr keyEndingIn(String last) {
        return KeyExpr.of(PREFIX + group.chunk() + "/" + nameChunk(endpoint.name()) + "/" + node + "/" + last);
    }
}
