package io.polywire.uds.internal.connection;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Codec;
import io.polywire.spi.Payload;
import io.polywire.spi.Scheduler;
import io.polywire.uds.internal.frame.Frame;
import io.polywire.uds.internal.frame.FrameDecoder;
import io.polywire.uds.internal.frame.MalformedFrameException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every message counts as part of a burst here, and the flusher runs only when a test lets it. */
final class FrameWriterTest {
    private static final int CHANNEL = 7;
    private static final int BUFFER = 64 << 10;
    private static final Payload PAYLOAD = new Payload(Codec.JSON, new byte[] {'1'});

    private final ByteBuffer wire = ByteBuffer.allocate(BUFFER);
    private final List<Runnable> flushers = new ArrayList<>();
    private final FrameWriter writer = new FrameWriter(
            stub(Pipe.class, this::write),
            new Wiring(
                    stub(Scheduler.class, task -> flushers.add((Runnable) task)),
                    null,
                    BUFFER,
                    1,
                    null,
                    false,
                    Duration.ofHours(1).toNanos()),
            () -> {});

    private Gathering gathering;
    private long sent;
    private boolean full;

    private void write(Object from) {
        if (!full) {
            wire.put((ByteBuffer) from);
        }
    }

    /** Returns an object whose methods all just pass on their argument. */
    private static <T> T stub(Class<T> type, Consumer<Object> action) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (self, method, given) -> {
            action.accept(given[0]);
            return null;
        }));
    }

    @BeforeEach
    void gatherThree() {
        writer.send(new Frame.Hello(0, 0));
        while (gathering == null) {
            gathering = writer.sendMessage(null, CHANNEL, ++sent, PAYLOAD);
        }
        for (int i = 0; i < 3; i++) {
            assertThat(gathering.add(++sent, PAYLOAD)).isTrue();
        }
        assertThat(writer.isDrained()).isFalse();
    }

    @Test
    void theFlusherSendsTheEndOfABurst() throws MalformedFrameException {
        flushers.remove(0).run();

        assertThat(gathering.isClosed()).isTrue();
        assertThat(writer.isDrained()).isTrue();
        assertThat(arrived()).isEqualTo(allSent());
    }

    @Test
    void noOtherFrameOvertakesGatheredMessages() throws MalformedFrameException {
        writer.send(new Frame.Detach(CHANNEL));

        assertThat(arrived()).startsWith(allSent().toArray()).endsWith(new Frame.Detach(CHANNEL));
    }

    @Test
    void aMessageThatJustMissedTheFlusherIsSentOnceByItsPublisher() throws MalformedFrameException {
        flushers.remove(0).run();
        gathering.add(++sent, PAYLOAD);
        writer.finish(gathering);

        assertThat(arrived()).isEqualTo(allSent());
    }

    @Test
    void gatheredMessagesKeepTheirEncodingAfterAnotherChannelHasNamedItsOwn() throws MalformedFrameException {
        writer.sendMessage(null, CHANNEL + 1, 1, new Payload(Codec.BYTES, new byte[1]));
        writer.finish(gathering);

        FrameDecoder decoder = new FrameDecoder(BUFFER, BUFFER);
        decoder.space().put(wire.flip());
        List<Long> numbers = new ArrayList<>();
        for (Frame frame = decoder.next(); frame != null; frame = decoder.next()) {
            if (frame instanceof Frame.Message message && message.channel() == CHANNEL) {
                assertThat(message.payload()).usingRecursiveComparison().isEqualTo(PAYLOAD);
                numbers.add(message.sequence());
            }
        }
        assertThat(numbers).isEqualTo(allSent());
    }

    @Test
    void gatheredMessagesWaitBehindWhatAFullPipeHasHeldUp() throws MalformedFrameException {
        full = true;
        writer.send(new Frame.Ping(1));
        gathering.add(++sent, PAYLOAD);
        gathering.add(++sent, PAYLOAD);
        writer.finish(gathering);
        assertThat(writer.queuedBytes()).isPositive();
        full = false;
        flushers.remove(0).run();

        assertThat(arrived())
                .map(frame -> frame instanceof Frame.Message message ? message.sequence() : frame)
                .filteredOn(frame -> !(frame instanceof Frame.Ping))
                .isEqualTo(allSent());
    }

    private List<Long> allSent() {
        return LongStream.rangeClosed(1, sent).boxed().toList();
    }

    /** Returns the frames after the greeting, and for a message its number. Those of a run are read the quick way. */
    private List<Object> arrived() throws MalformedFrameException {
        FrameDecoder decoder = new FrameDecoder(BUFFER, BUFFER);
        decoder.space().put(wire.flip());
        assertThat(decoder.next()).isInstanceOf(Frame.Hello.class);
        List<Object> frames = new ArrayList<>(List.of(((Frame.Message) decoder.next()).sequence()));
        assertThat(decoder.nextMessage(CHANNEL + 1, 2)).isNull();
        assertThat(decoder.nextMessage(CHANNEL, 3)).isNull();
        for (Payload next; (next = decoder.nextMessage(CHANNEL, frames.size() + 1L)) != null; ) {
            assertThat(next).usingRecursiveComparison().isEqualTo(PAYLOAD);
            frames.add(frames.size() + 1L);
        }
        for (Frame frame = decoder.next(); frame != null; frame = decoder.next()) {
            frames.add(frame);
        }
        return frames;
    }
}
