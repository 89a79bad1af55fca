package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.link.Pipe;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.wire.Declaration;
import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.NetworkMessage.Declare;
import io.polywire.zenoh.internal.wire.WireKey;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The short ids that stand for keys on one link, in both directions.
 *
 * <p>This side gives a key an id when it first sends data to it, and never takes the id back: a router may use it in a
 * message that is on its way, which would then be lost. Once the table is full, further keys are spelt out.
 */
final class KeyTable {
    static final int MOST_OWN_IDS = 1024;

    /** zenoh-pico expands an id into a buffer of 256 bytes. */
    private static final int LONGEST_WITH_ID = 200;

    /** A prefix need not be a valid key by itself. */
    private record Prefix(String text, @Nullable KeyExpr key) {}

    private final Pipe pipe;
    private final Allowance allowance;

    // Written under this.
    private final Map<KeyExpr, WireKey> ownIds = new ConcurrentHashMap<>();
    private final Map<Integer, Prefix> own = new ConcurrentHashMap<>();

    /** The reader's. */
    private final Map<Integer, Prefix> theirs = new HashMap<>();

    KeyTable(Pipe pipe, Allowance allowance) {
        this.pipe = pipe;
        this.allowance = allowance;
    }

    WireKey toWire(KeyExpr key) {
        WireKey known = ownIds.get(key);
        return known != null ? known : declare(key);
    }

    private synchronized WireKey declare(KeyExpr key) {
        WireKey known = ownIds.get(key);
        if (known != null) {
            return known;
        }
        String text = key.toString();
        if (own.size() >= MOST_OWN_IDS
                || key.isWild()
                || text.getBytes(StandardCharsets.UTF_8).length > LONGEST_WITH_ID) {
            return WireKey.of(text);
        }
        int id = own.size() + 1;
        own.put(id, new Prefix(text, key));
        pipe.send(Lane.CONTROL, new Declare(new Declaration.KeyAdded(id, WireKey.of(text))));
        var wire = new WireKey(id, "", true);
        ownIds.put(key, wire);
        return wire;
    }

    /** Returns null for an unknown id or an invalid key. As in Zenoh, that costs the message and not the link. */
    @Nullable
    KeyExpr resolve(WireKey wire) {
        if (wire.scope() == 0) {
            return parse(wire.suffix());
        }
        Prefix prefix = (wire.sendersScope() ? theirs : own).get(wire.scope());
        if (prefix == null) {
            return null;
        }
        return wire.suffix().isEmpty() ? prefix.key() : parse(prefix.text() + wire.suffix());
    }

    void add(Declaration.KeyAdded added) throws MalformedException {
        // This declaration has no flag to say whose id its prefix is; it is the sender's.
        Prefix prefix = added.key().scope() == 0
                ? new Prefix("", null)
                : theirs.get(added.key().scope());
        remove(added.id());
        if (prefix != null) {
            String text = prefix.text() + added.key().suffix();
            allowance.take(text);
            theirs.put(added.id(), new Prefix(text, parse(text)));
        }
    }

    void remove(int id) {
        Prefix removed = theirs.remove(id);
        if (removed != null) {
            allowance.giveBack(removed.text());
        }
    }

    private static @Nullable KeyExpr parse(String text) {
        try {
            return KeyExpr.of(text);
        } catch (IllegalArgumentException invalid) {
            return null;
        }
    }
}
