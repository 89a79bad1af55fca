package io.polywire.uds.internal.frame;

import io.polywire.spi.Payload;
import io.polywire.spi.support.EndpointFormat;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream of untrusted bytes into frames. It takes memory only as bytes arrive, so a peer that claims a size and
 * sends nothing costs little. Not thread-safe.
 */
public final class FrameDecoder {
    private static final int FIRST_CAPACITY = 2048;
    /** Channels copy through a native buffer of the size asked for, which each thread then keeps. */
    private static final int LARGEST_READ = 256 << 10;

    /** A frame whose payload is too large for the buffer, and goes straight to its own array. */
    private static final class Large {
        final int type;
        final ByteBuffer header;
        final int size;
        ByteBuffer payload;

        Large(int type, ByteBuffer header, int size, byte[] payload) {
            this.type = type;
            this.header = header;
            this.size = size;
            this.payload = ByteBuffer.wrap(payload);
        }
    }

    private final HeaderParser parser = new HeaderParser();
    private final LargeArrays arrays = new LargeArrays();
    private final int bufferSize;
    private final int maxMessageSize;

    /** Its position is the end of what has arrived. */
    private ByteBuffer buffer;

    /** The same bytes, for the parser. */
    private ByteBuffer view;

    private int start;
    private int needed = Frame.PREFIX_SIZE;
    private boolean greeted;
    private @Nullable Large large;

    public FrameDecoder(int bufferSize, int maxMessageSize) {
        this.bufferSize = bufferSize;
        this.maxMessageSize = maxMessageSize;
        this.buffer = ByteBuffer.allocate(Math.min(FIRST_CAPACITY, bufferSize));
        this.view = buffer.duplicate();
    }

    /** Does work now that the next frame is likely to need. Call it before waiting for input. */
    public void prepare() {
        arrays.prepare();
    }

    /** Returns the buffer to read into next. Call it only after {@link #next()} has returned null. */
    public ByteBuffer space() {
        if (large != null) {
            ByteBuffer payload = large.payload;
            if (payload.position() == payload.capacity()) {
                payload = ByteBuffer.allocate(large.size).put(payload.flip());
                large.payload = payload;
            }
            return payload.limit(Math.min(payload.capacity(), payload.position() + LARGEST_READ));
        }
        int wanted = Math.max(needed, buffer.hasRemaining() ? 0 : Math.min(4 * buffer.capacity(), bufferSize));
        if (wanted > buffer.capacity()) {
            buffer = ByteBuffer.allocate(wanted).put(buffer.flip().position(start));
            view = buffer.duplicate();
        } else if (start == buffer.position()) {
            buffer.clear();
        } else if (start > 0) {
            buffer.flip().position(start).compact();
        }
        start = 0;
        return buffer;
    }

    /** Returns the next frame, or null if more bytes are needed. */
    @SuppressWarnings("ByteBufferBackingArray") // These buffers are whole arrays.
    public @Nullable Frame next() throws MalformedFrameException {
        if (large != null) {
            Large done = large;
            if (done.payload.position() < done.size) {
                return null;
            }
            large = null;
            arrays.filled(done.size);
            return parser.parse(done.type, done.header, done.payload.array());
        }
        int end = buffer.position();
        needed = Frame.PREFIX_SIZE;
        if (end - start < needed) {
            return null;
        }
        int type = Byte.toUnsignedInt(buffer.get(start + 6));
        int size = checkedSize(type, Integer.toUnsignedLong(buffer.getInt(start)));
        int headerAt = start + Frame.PREFIX_SIZE;
        int payloadAt = headerAt + Short.toUnsignedInt(buffer.getShort(start + 4));
        boolean fits = (long) payloadAt - start + size <= bufferSize;
        needed = payloadAt - start + (fits ? size : 0);
        if (end - start < needed) {
            return null;
        }
        greeted = true;
        needed = Frame.PREFIX_SIZE;
        byte[] bytes = buffer.array();
        if (size <= end - payloadAt) {
            start = payloadAt + size;
            return parser.parse(
                    type, view.limit(payloadAt).position(headerAt), Arrays.copyOfRange(bytes, payloadAt, start));
        }
        large = new Large(
                type,
                ByteBuffer.wrap(Arrays.copyOfRange(bytes, headerAt, payloadAt)),
                size,
                arrays.first(size, end - payloadAt));
        large.payload.put(bytes, payloadAt, end - payloadAt);
        start = end;
        return null;
    }

    /**
     * Takes the next frame if it has come whole and is the message of this channel and number, with the encoding of the
     * one before. That is {@link #next()} for less, in a run of messages. Call it only after that has returned one.
     */
    @SuppressWarnings("ByteBufferBackingArray") // The buffer is a whole array.
    public @Nullable Payload nextMessage(int channel, long sequence) {
        byte[] bytes = buffer.array();
        int at = start;
        int room = buffer.position() - at - BareMessages.HEAD_SIZE;
        if (room < 0 || !BareMessages.matches(bytes, at, channel, sequence)) {
            return null;
        }
        int size = BareMessages.size(bytes, at);
        if (size < 0 || size > Math.min(room, maxMessageSize)) {
            return null;
        }
        start = at + BareMessages.HEAD_SIZE + size;
        return parser.inLastEncoding(BareMessages.payload(bytes, at));
    }

    private int checkedSize(int type, long size) throws MalformedFrameException {
        if (!greeted && type != Frame.HELLO && type != Frame.GOODBYE) {
            throw new MalformedFrameException("the peer does not speak Polywire: its first frame is no HELLO");
        }
        if (type < Frame.HELLO || type > Frame.LISTED) {
            throw new MalformedFrameException("unknown type " + type);
        }
        boolean userData = type == Frame.REQUEST || type == Frame.REPLY || type == Frame.MESSAGE;
        int limit = userData ? maxMessageSize : EndpointFormat.MAX_SIZE;
        if (size > limit) {
            throw new MalformedFrameException("a payload of " + size + " bytes, but "
                    + (userData ? "max_message_size is " : "the limit is ") + limit);
        }
        return (int) size;
    }
}
