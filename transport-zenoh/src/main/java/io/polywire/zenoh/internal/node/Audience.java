package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.wire.Declaration;
import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.NetworkMessage.Declare;
import io.polywire.zenoh.internal.wire.NetworkMessage.Interest;
import io.polywire.zenoh.internal.wire.WireKey;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells one neighbour of this session's declarations: a peer or a router of all, a client of those that it has asked
 * for. Not thread-safe.
 */
final class Audience {
    /** A declaration of this session. */
    record Own(Kind kind, int id, KeyExpr key) {}

    /** What a neighbour wants to hear of one kind. */
    private final class Wish {
        private final Kind kind;
        private final @Nullable KeyExpr key;
        /** For an aggregate: the one entity that stands for all matches. */
        private final @Nullable Own standIn;

        private int matches;

        Wish(Kind kind, @Nullable KeyExpr key, boolean aggregate) {
            this.kind = kind;
            this.key = key;
            this.standIn = aggregate && key != null && kind != Kind.TOKEN ? new Own(kind, ids.getAsInt(), key) : null;
        }

        void added(Own own, OptionalInt answering) {
            if (!covers(own)) {
                return;
            }
            if (standIn != null) {
                if (matches++ == 0) {
                    tell(standIn, answering);
                }
            } else if (answering.isPresent() || !told.contains(own)) {
                tell(own, answering);
            }
        }

        void removed(Own own) {
            if (standIn != null && covers(own) && --matches <= 0) {
                matches = 0;
                retract(standIn);
            }
        }

        boolean covers(Own own) {
            return own.kind() == kind && (key == null || key.intersects(own.key()));
        }
    }

    private record Standing(String key, Collection<Wish> wishes) {}

    private final Face face;
    private final IntSupplier ids;
    private final Map<Integer, Standing> interests = new HashMap<>();
    private final Set<Own> told = new HashSet<>();

    Audience(Face face, IntSupplier ids) {
        this.face = face;
        this.ids = ids;
    }

    void introduce(Collection<Own> standing) {
        standing.forEach(this::added);
        if (face.isEqual()) {
            endAnswer(Face.INITIAL_INTEREST);
        }
    }

    void added(Own own) {
        if (!face.isClient()) {
            tell(own, OptionalInt.empty());
        }
        interests.values().forEach(interest -> interest.wishes().forEach(wish -> wish.added(own, OptionalInt.empty())));
    }

    void removed(Own own) {
        retract(own);
        interests.values().forEach(interest -> interest.wishes().forEach(wish -> wish.removed(own)));
    }

    /** @param key the interest's key, or null for every key */
    void asked(Interest interest, @Nullable KeyExpr key, Collection<Own> standing) throws MalformedException {
        withdraw(interest.id());
        boolean aggregate = interest.aggregate() && interest.future() && face.isClient();
        var wishes = interest.kinds().stream()
                .map(kind -> new Wish(kind, key, aggregate))
                .toList();
        if (interest.current()) {
            standing.forEach(own -> wishes.forEach(wish -> wish.added(own, OptionalInt.of(interest.id()))));
            endAnswer(interest.id());
        }
        if (interest.future() && face.isClient()) {
            String text = String.valueOf(key);
            face.allowance().take(text);
            interests.put(interest.id(), new Standing(text, wishes));
        }
    }

    private void withdraw(int id) {
        Standing withdrawn = interests.remove(id);
        if (withdrawn != null) {
            face.allowance().giveBack(withdrawn.key());
            for (Wish wish : withdrawn.wishes()) {
                if (wish.standIn != null) {
                    retract(wish.standIn);
                }
            }
        }
    }

    void endAnswer(int interest) {
        face.send(Lane.CONTROL, new Declare(OptionalInt.of(interest), new Declaration.Final()));
    }

    private void tell(Own own, OptionalInt answering) {
        told.add(own);
        WireKey key = WireKey.of(own.key().toString());
        boolean complete = own.kind() == Kind.QUERYABLE;
        face.send(Lane.CONTROL, new Declare(answering, new Declaration.Added(own.kind(), own.id(), key, complete)));
    }

    private void retract(Own own) {
        if (told.remove(own)) {
            face.send(Lane.CONTROL, new Declare(new Declaration.Removed(own.kind(), own.id(), WireKey.NONE)));
        }
    }
}
