package io.polywire.zenoh.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.zenoh.internal.node.ScriptedNode;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.wire.Declaration;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.TransportMessage;
import io.polywire.zenoh.internal.wire.WireKey;
import io.polywire.zenoh.internal.wire.WireReader;
import io.polywire.zenoh.internal.wire.WireWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/**
 * Plays zenoh-pico's side of a capture to a live session, and checks that the puts, queries and replies that come back
 * are the recorded ones. Pico's bytes are sent as they were, but for the cookie and the ids of queries, which are random.
 */
final class PicoPlayer {
    private final Capture capture;
    private final ScriptedNode link;
    private final Stream recorded;
    private final Stream live;
    private final Map<String, String> replacements = new HashMap<>();

    PicoPlayer(Capture capture, ScriptedNode link) throws IOException {
        this.capture = capture;
        this.link = link;
        this.recorded = new Stream(capture.terms());
        this.live = new Stream(capture.terms());
        for (Capture.Batch batch : capture.batches().subList(0, Capture.HANDSHAKE)) {
            if (!batch.ours()) {
                send(batch);
            } else if (link.nextTransport() instanceof TransportMessage.Init now && now.ack()) {
                var then = (TransportMessage.Init) batch.first();
                assertThat(now.sizes()).isEqualTo(then.sizes());
                replacements.put(hex(then.cookie()), hex(now.cookie()));
            }
        }
    }

    void play(String step) throws IOException {
        List<Capture.Batch> batches = capture.afterHandshake().stream()
                .filter(batch -> batch.step().equals(step))
                .toList();
        assertThat(batches).as(step).isNotEmpty();
        for (Capture.Batch batch : batches) {
            if (batch.ours()) {
                recorded.read(new WireReader(batch.bytes()));
                while (!recorded.data.isEmpty()) {
                    expect(recorded.data.remove());
                }
            } else {
                send(batch);
            }
        }
    }

    private void expect(NetworkMessage then) throws IOException {
        while (live.data.isEmpty()) {
            live.read(link.nextBatch());
        }
        NetworkMessage now = live.data.remove();
        assertThat(live.essence(now)).isEqualTo(recorded.essence(then));
        if (then instanceof NetworkMessage.Request old && now instanceof NetworkMessage.Request fresh) {
            replacements.put(
                    hex(new WireWriter().z64(old.id()).view()),
                    hex(new WireWriter().z64(fresh.id()).view()));
        }
    }

    private void send(Capture.Batch batch) throws IOException {
        String hex = batch.hex();
        for (Map.Entry<String, String> replacement : replacements.entrySet()) {
            hex = hex.replace(replacement.getKey(), replacement.getValue());
        }
        link.sendBatch(HexFormat.of().parseHex(hex));
    }

    private static String hex(ByteBuffer bytes) {
        byte[] copy = new byte[bytes.remaining()];
        bytes.duplicate().get(copy);
        return HexFormat.of().formatHex(copy);
    }

    /** The messages with payloads in what this library sends. */
    private static final class Stream implements Pipe.Receiver {
        private final Unbatcher unbatcher;
        private final Map<Integer, String> keys = new HashMap<>(Map.of(0, ""));
        private final Queue<NetworkMessage> data = new ArrayDeque<>();

        Stream(Terms terms) {
            unbatcher = new Unbatcher(terms, new Limits(0));
        }

        void read(WireReader batch) throws IOException {
            unbatcher.read(batch, this);
        }

        @Override
        public void receive(NetworkMessage message) {
            if (!(message instanceof NetworkMessage.Declare declare)) {
                data.add(message);
            } else if (declare.declaration() instanceof Declaration.KeyAdded added) {
                keys.put(added.id(), added.key().suffix());
            }
        }

        @Override
        public void closed(String reason) {
            throw new AssertionError(reason);
        }

        /** Leaves out what differs from run to run. */
        List<Object> essence(NetworkMessage message) {
            if (message instanceof NetworkMessage.Push push) {
                return List.of(
                        "put",
                        key(push.key()),
                        new Value(push.value().payload(), push.value().encoding()));
            } else if (message instanceof NetworkMessage.Request request) {
                return List.of("query", key(request.key()), request.value());
            } else if (message instanceof NetworkMessage.Response response) {
                return List.of(response.id(), key(response.key()), response.value(), response.error());
            }
            return List.of(message);
        }

        private String key(WireKey key) {
            return keys.get(key.scope()) + key.suffix();
        }
    }
}
