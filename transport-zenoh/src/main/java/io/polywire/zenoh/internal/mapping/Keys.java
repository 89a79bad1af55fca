package io.polywire.zenoh.internal.mapping;

import io.polywire.spi.support.Escaping;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.ZenohId;

/**
 * The keys that carry data. Polywire's own have a chunk that starts with {@code @}, which no wildcard matches, so a
 * stock subscriber or storage on {@code **} sees only the interfaces' names.
 */
final class Keys {
    static final String OWN_CHUNK = "@polywire";

    /** What has a meaning in a key expression, and the escape character. */
    private static final String SPECIAL = "*$?#%";

    private Keys() {}

    /** The key that stock programs use: the name without its first slash. */
    static KeyExpr of(String name) {
        return KeyExpr.of(escape(name.substring(1), ""));
    }

    /** Undoes {@link #of}. */
    static String nameOf(KeyExpr key) {
        return "/" + Escaping.unescape(key.toString());
    }

    /** The key that reaches one endpoint and no other. */
    static KeyExpr address(String name, ZenohId node, String endpointId) {
        return KeyExpr.of(of(name) + "/" + OWN_CHUNK + "/" + node + "/" + endpointId);
    }

    /** Matches the addresses of all endpoints of a node. */
    static KeyExpr inbox(ZenohId node) {
        return KeyExpr.of("**/" + OWN_CHUNK + "/" + node + "/*");
    }

    /** Writes special characters as {@code %XX} and leaves all other Unicode, so that names stay readable. */
    static String escape(String text, String alsoSpecial) {
        var out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean startsVerbatimChunk = c == '@' && (i == 0 || text.charAt(i - 1) == '/');
            if (SPECIAL.indexOf(c) >= 0
                    || alsoSpecial.indexOf(c) >= 0
                    || startsVerbatimChunk
                    || Character.isISOControl(c)) {
                out.append(Escaping.escape(String.valueOf(c), ""));
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }
}
