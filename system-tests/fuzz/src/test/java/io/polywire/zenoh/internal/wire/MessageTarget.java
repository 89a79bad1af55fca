package io.polywire.zenoh.internal.wire;

import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import io.polywire.zenoh.internal.session.ZenohId;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One Zenoh message of any layer: handshake and framing, network, or scouting. */
public final class MessageTarget implements Target {
    private static final int TRANSPORT = 0;
    private static final int NETWORK = 1;
    private static final int SCOUTING = 2;

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (byte[] batch : Seeds.zenohLinks().stream()
                .flatMap(List::stream)
                .filter(batch -> batch.length < 300)
                .toList()) {
            seeds.add(Pieces.choosing(TRANSPORT, batch));
            var in = new WireReader(batch);
            if (TransportCodec.read(in) instanceof TransportMessage.Frame && in.remaining() > 0) {
                seeds.add(Pieces.choosing(NETWORK, in.raw(in.remaining())));
            }
        }
        var node = new ZenohId(1, 2);
        seeds.add(Pieces.choosing(SCOUTING, write(new ScoutingMessage.Scout(Set.of(Role.PEER), node))));
        seeds.add(Pieces.choosing(
                SCOUTING,
                write(new ScoutingMessage.Hello(new Identity(node, Role.PEER), List.of("tcp/127.0.0.1:7447")))));
        return seeds;
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        int layer = Pieces.choice(input) % 3;
        Object message;
        try {
            message = read(layer, Pieces.rest(input));
        } catch (MalformedException refused) {
            Oracle.printable(refused.getMessage());
            return false;
        }
        if (!(message instanceof TransportMessage.Administration || message instanceof NetworkMessage.Administration)) {
            Oracle.same(message, read(layer, write(message)));
        }
        return true;
    }

    private static Object read(int layer, byte[] bytes) throws MalformedException {
        var in = new WireReader(bytes);
        return switch (layer) {
            case TRANSPORT -> TransportCodec.read(in);
            case NETWORK -> NetworkCodec.read(in);
            default -> ScoutingMessage.read(in);
        };
    }

    private static byte[] write(Object message) {
        var out = new WireWriter();
        if (message instanceof TransportMessage transport) {
            TransportCodec.write(transport, out);
        } else if (message instanceof NetworkMessage network) {
            NetworkCodec.write(network, out);
        } else {
            ((ScoutingMessage) message).write(out);
        }
        return out.toArray();
    }
}
