package io.polywire.zenoh.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohId;
import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.RandomMessages;
import io.polywire.zenoh.internal.wire.Role;
import io.polywire.zenoh.internal.wire.Sizes;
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
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BatchingTest {
    private static final Limits LIMITS = new Limits(1000);

    @Test
    void messagesOfAnySizeArriveInOrderInBatchesOfAnySize() throws IOException {
        var random = new Random(2);
        for (int round = 0; round < 200; round++) {
            var sizes = new Sizes(random.nextInt(3), 2, 64 + random.nextInt(1 << random.nextInt(16)));
            Terms terms = terms(sizes, random.nextBoolean(), sizes.sequenceMask() - 2);
            var messages = new RandomMessages(random, 3 * sizes.batch() / (1 + random.nextInt(20)));
            var batcher = new Batcher(terms);
            var sent = new ArrayList<NetworkMessage>();
            var batches = new ArrayList<byte[]>();
            for (int i = 0; i < 30; i++) {
                sent.add(messages.network());
                batcher.add(sent.get(i));
                if (random.nextInt(5) == 0) {
                    batcher.add(new TransportMessage.KeepAlive());
                }
                if (random.nextInt(5) == 0) {
                    batches.addAll(drain(batcher));
                }
            }
            batches.addAll(drain(batcher));
            assertThat(batches).allMatch(batch -> batch.length + 2 <= sizes.batch());
            assertThat(receive(terms, batches)).isEqualTo(sent);
        }
    }

    @Test
    void waitingMessagesShareOneBatch() {
        var batcher = new Batcher(terms(Sizes.DEFAULT, true, 0));
        for (int i = 0; i < 1000; i++) {
            batcher.add(request(i, 10));
        }
        assertThat(drain(batcher)).hasSize(1);
    }

    @Test
    void everyFragmentButTheLastFillsItsBatch() {
        var batcher = new Batcher(terms(new Sizes(2, 2, 2048), true, 120));
        batcher.add(request(1, 50_000));
        List<byte[]> batches = drain(batcher);
        assertThat(batches.subList(0, batches.size() - 1)).hasSize(24).allMatch(batch -> batch.length == 2046);
    }

    @Test
    void sequenceNumbersCountUpAndWrap() throws IOException {
        var batcher = new Batcher(terms(new Sizes(0, 2, 100), true, 126));
        batcher.add(request(1, 250));
        var sequences = new ArrayList<Integer>();
        for (byte[] batch : drain(batcher)) {
            sequences.add(((TransportMessage.Fragment) TransportCodec.read(new WireReader(batch))).sequence());
        }
        assertThat(sequences).containsExactly(126, 127, 0);
    }

    @Test
    void aMessageOverTheLimitIsReportedAndTheNextArrives() throws IOException {
        Terms terms = terms(Sizes.DEFAULT, true, 0);
        var batcher = new Batcher(terms);
        batcher.add(request(7, LIMITS.maxMessage()));
        batcher.add(request(8, 100_000));
        assertThat(receive(terms, drain(batcher)))
                .containsExactly(
                        new NetworkMessage.Oversized(LIMITS.maxMessage() + 12, OptionalInt.of(7), OptionalInt.empty()),
                        request(8, 100_000));
    }

    @Test
    void aMessageThatItsSenderGaveUpCostsOnlyItself() throws IOException {
        Terms terms = terms(new Sizes(2, 2, 100), true, 0);
        var batcher = new Batcher(terms);
        batcher.add(request(1, 250));
        batcher.add(request(2, 250));
        List<byte[]> whole = drain(batcher);
        var dropMark = new WireWriter();
        TransportCodec.write(
                new TransportMessage.Fragment(true, 1, false, false, true, ByteBuffer.allocate(0)), dropMark);
        List<List<byte[]>> damagedStarts = List.of(
                List.of(whole.get(0)),
                List.of(whole.get(0), dropMark.toArray()),
                List.of(whole.get(0), whole.get(2)),
                List.of(whole.get(1), whole.get(2)));
        for (List<byte[]> start : damagedStarts) {
            var batches = new ArrayList<>(start);
            batches.addAll(whole.subList(3, 6));
            assertThat(receive(terms, batches)).containsExactly(request(2, 250));
        }
    }

    static Terms terms(Sizes sizes, boolean marksFragments, int firstSequence) {
        var remote = new Identity(new ZenohId(0, 1), Role.PEER);
        return new Terms(remote, sizes, marksFragments, firstSequence, Duration.ofSeconds(1), Duration.ofSeconds(1));
    }

    private static NetworkMessage request(int id, int size) {
        return new NetworkMessage.Request(
                id, new WireKey(1, "", true), new Value(new byte[size], Encoding.JSON), false, 0);
    }

    static List<byte[]> drain(Batcher batcher) {
        var batches = new ArrayList<byte[]>();
        for (ByteBuffer batch = batcher.first(); batch != null; batch = batcher.first()) {
            assertThat((int) batch.getChar()).isEqualTo(batch.remaining());
            byte[] body = new byte[batch.remaining()];
            batch.get(body);
            batches.add(body);
            batcher.removeFirst();
        }
        return batches;
    }

    static List<NetworkMessage> receive(Terms terms, List<byte[]> batches) throws IOException {
        var received = new ArrayList<NetworkMessage>();
        var unbatcher = new Unbatcher(terms, LIMITS);
        for (byte[] batch : batches) {
            unbatcher.read(new WireReader(batch), new Pipe.Receiver() {
                @Override
                public void receive(NetworkMessage message) {
                    received.add(message);
                }

                @Override
                public void closed(String reason) {
                    throw new AssertionError(reason);
                }
            });
        }
        return received;
    }
}
