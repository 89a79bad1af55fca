package io.polywire.broker;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts frames together from the data of a session's segments. */
final class FrameAssembler {
    /** A large body gets its memory as its bytes arrive, not on the peer's word. */
    private static final int FIRST_ALLOCATION = 1 << 20;

    private final int maxBody;
    private final ByteBuffer sizes = ByteBuffer.allocate(Frame.SIZES);
    private byte[] header = new byte[0];
    private byte[] body = new byte[0];
    private int bodySize;
    private int headerFilled;
    private int bodyFilled;

    FrameAssembler(int maxBody) {
        this.maxBody = maxBody;
    }

    /** Returns the next whole frame, or null once the data is used up. */
    @Nullable
    Frame next(ByteBuffer data) throws IOException {
        while (data.hasRemaining()) {
            if (sizes.hasRemaining()) {
                readSizes(data);
                continue;
            }
            headerFilled += fill(header, headerFilled, data);
            if (bodyFilled == body.length && body.length < bodySize) {
                body = Arrays.copyOf(body, (int) Math.min(bodySize, 4L * body.length));
            }
            bodyFilled += fill(body, bodyFilled, data);
            if (headerFilled == header.length && bodyFilled == bodySize) {
                Optional<Frame> frame = Frame.decode(header, body);
                sizes.clear();
                body = header;
                if (frame.isPresent()) {
                    return frame.get();
                }
            }
        }
        return null;
    }

    private void readSizes(ByteBuffer data) throws ProtocolException {
        while (sizes.hasRemaining() && data.hasRemaining()) {
            sizes.put(data.get());
        }
        if (sizes.hasRemaining()) {
            return;
        }
        int headerSize = sizes.getInt(0);
        bodySize = sizes.getInt(Integer.BYTES);
        if (headerSize < 1 || headerSize > Frame.MAX_HEADER || bodySize < 0 || bodySize > maxBody) {
            throw new ProtocolException("a frame with a header of " + headerSize + " and a body of " + bodySize
                    + " bytes; the limits are " + Frame.MAX_HEADER + " and " + maxBody);
        }
        header = new byte[headerSize];
        body = new byte[Math.min(bodySize, FIRST_ALLOCATION)];
        headerFilled = 0;
        bodyFilled = 0;
    }

    private static int fill(byte[] target, int filled, ByteBuffer data) {
        int count = Math.min(target.length - filled, data.remaining());
        data.get(target, filled, count);
        return count;
    }
}
