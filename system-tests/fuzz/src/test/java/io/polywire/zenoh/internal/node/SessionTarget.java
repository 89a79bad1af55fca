package io.polywire.zenoh.internal.node;

import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import io.polywire.zenoh.internal.link.Batches;
import io.polywire.zenoh.internal.link.Pipe;
import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohId;
import io.polywire.zenoh.internal.session.ZenohSession;
import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.NetworkCodec;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.Role;
import io.polywire.zenoh.internal.wire.TransportCodec;
import io.polywire.zenoh.internal.wire.TransportMessage;
import io.polywire.zenoh.internal.wire.WireKey;
import io.polywire.zenoh.internal.wire.WireReader;
import io.polywire.zenoh.internal.wire.WireWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The batches of an open link, through reassembly into a session that subscribes, answers and watches. All that the
 * session sends can be read, and nothing of the neighbour is left once the link has ended.
 */
public final class SessionTarget implements Target {
    private static final List<Role> ROLES = List.of(Role.PEER, Role.CLIENT, Role.ROUTER);
    private static final int MARKS_FRAGMENTS = 0x80;
    private static final int BATCHES_PER_SEED = 16;
    private static final KeyExpr ANY = KeyExpr.of("**");
    private static final Value ANSWER = new Value(new byte[1], Encoding.TEXT);

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (List<byte[]> link : Seeds.zenohLinks()) {
            List<byte[]> batches =
                    link.stream().skip(2).filter(batch -> batch.length < 300).toList();
            for (int from = 0; from + BATCHES_PER_SEED < batches.size(); from += BATCHES_PER_SEED) {
                seeds.add(Pieces.choosing(seeds.size(), Pieces.join(batches.subList(from, from + BATCHES_PER_SEED))));
            }
        }
        var key = WireKey.of("demo/ask");
        seeds.add(fragments(new NetworkMessage.Request(1, key, ANSWER, true, 500)));
        seeds.add(fragments(new NetworkMessage.Request(1, key, new Value(new byte[300], Encoding.BYTES), false, 0)));
        seeds.add(fragments(new NetworkMessage.Response(0, key, ANSWER, false)));
        seeds.add(fragments(
                new NetworkMessage.Interest(1, true, true, Set.of(Entity.Kind.values()), WireKey.of("demo/**"), true)));
        return seeds;
    }

    private static byte[] fragments(NetworkMessage message) {
        byte[] whole = encode(message);
        int half = whole.length / 2;
        var first = new WireWriter();
        var last = new WireWriter();
        TransportCodec.write(
                new TransportMessage.Fragment(true, 0, true, true, false, ByteBuffer.wrap(whole, 0, half)), first);
        TransportCodec.write(
                new TransportMessage.Fragment(
                        true, 1, false, false, false, ByteBuffer.wrap(whole, half, whole.length - half)),
                last);
        return Pieces.choosing(MARKS_FRAGMENTS + 2, Pieces.join(List.of(first.toArray(), last.toArray())));
    }

    private static byte[] encode(NetworkMessage message) {
        var out = new WireWriter();
        NetworkCodec.write(message, out);
        return out.toArray();
    }

    @Override
    public boolean accepts(byte[] input) {
        int choice = Pieces.choice(input);
        var neighbour = new Identity(new ZenohId(1, 2), ROLES.get(choice % ROLES.size()));
        var ends = new Ends();
        // With a mask of 0 the one open query has the id 0.
        var face = new Face(neighbour, "nowhere", neighbour.role() == Role.ROUTER, ends, 0);
        var own = new OwnDeclarations();
        var remote = new RemoteDeclarations();
        own.addSubscriber(KeyExpr.of("demo/**"), (key, value) -> face.put(key, value, Lane.BULK));
        own.addQueryable(KeyExpr.of("demo/ask"), query -> query.endWith(query.value(), Lane.CALL));
        own.addQueryable(KeyExpr.of("demo/$*k"), query -> query.fail(ANSWER));
        ZenohSession.Watch watch = remote.watch(
                Stream.of(Entity.Kind.values())
                        .map(kind -> new Entity.Filter(kind, ANY))
                        .toList(),
                (entities, loss) -> {});
        var session = new Dispatcher(face, own, remote, ends, reason -> {});
        face.query(KeyExpr.of("demo/out"), ANSWER, Duration.ofSeconds(1), ends);

        boolean sound = true;
        try {
            Batches.read(neighbour, choice >= MARKS_FRAGMENTS, Pieces.split(Pieces.rest(input)), session);
        } catch (IOException refused) {
            sound = false;
        }
        own.addToken(KeyExpr.of("demo/alive")).close();
        session.closed("the input has ended");
        Oracle.require(watch.current().isEmpty(), "a lost neighbour's declarations are gone");
        Oracle.require(ends.queryEnds == 1, "a query ends once");
        return sound;
    }

    /** Stands for the link below the session and for the transport above it. */
    private static final class Ends implements Pipe, ZenohSession.Listener, Neighbour.Replies {
        int queryEnds;

        @Override
        public boolean send(Lane lane, NetworkMessage... messages) {
            for (NetworkMessage message : messages) {
                try {
                    NetworkCodec.read(new WireReader(encode(message)));
                } catch (MalformedException e) {
                    throw new AssertionError("The session sent a malformed message", e);
                }
            }
            return true;
        }

        @Override
        public boolean isCongested() {
            return false;
        }

        @Override
        public Value oversizedQuery(long size) {
            return ANSWER;
        }

        @Override
        public void isolated(String reason) {}

        @Override
        public void reply(Value value) {
            Oracle.require(queryEnds == 0, "no reply follows a query's end");
        }

        @Override
        public void error(Value value) {
            reply(value);
        }

        @Override
        public void oversized(long size) {
            reply(Value.EMPTY);
        }

        @Override
        public void end() {
            queryEnds++;
        }

        @Override
        public void lost(String reason) {
            queryEnds++;
        }

        @Override
        public void lost(Neighbour neighbour) {}
    }
}
