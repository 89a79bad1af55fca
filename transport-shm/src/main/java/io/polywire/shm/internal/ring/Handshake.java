package io.polywire.shm.internal.ring;

import io.polywire.uds.internal.connection.SocketPipe;
import io.polywire.uds.internal.frame.MalformedFrameException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * How two sides come to share a segment. Each sends one note on the socket: {@code PLYS}, the version, a u8 length and
 * that much UTF-8. The dialing side's names the segment. The answer is empty, or else the reason for a refusal.
 */
public abstract sealed class Handshake permits Offer, Welcome {
    private static final int MAGIC = 0x504C5953;
    private static final byte VERSION = 1;
    private static final int PREFIX_SIZE = 6;
    private static final int LONGEST_TEXT = 255;

    private final SocketPipe socket;

    /** Owned by the thread that reads. Its limit keeps it from taking the bells that follow the note. */
    private final ByteBuffer note =
            ByteBuffer.allocate(PREFIX_SIZE + LONGEST_TEXT).limit(PREFIX_SIZE);

    Handshake(SocketPipe socket) {
        this.socket = socket;
    }

    /** Acts on the text of the peer's note. */
    abstract Rings finish(String text) throws IOException;

    /** Lets go of whatever only the handshake needed. Any thread may call this, more than once. */
    void close() {}

    /** Reads on without waiting, and returns the rings once they are agreed. */
    @SuppressWarnings("ByteBufferBackingArray") // The note is a whole array.
    final @Nullable Rings advance() throws IOException {
        while (note.hasRemaining()) {
            int count = socket.read(note);
            if (count < 0) {
                throw new IOException("the peer left before they shared a segment");
            }
            if (count == 0) {
                return null;
            }
            if (note.position() == PREFIX_SIZE) {
                if (note.getInt(0) != MAGIC || note.get(Integer.BYTES) < VERSION) {
                    throw new MalformedFrameException("the peer does not speak Polywire's shared memory");
                }
                note.limit(PREFIX_SIZE + Byte.toUnsignedInt(note.get(PREFIX_SIZE - 1)));
            }
        }
        return finish(new String(note.array(), PREFIX_SIZE, note.limit() - PREFIX_SIZE, StandardCharsets.UTF_8));
    }

    /** Sends this side's note, for which a new socket always has room. */
    final void send(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        int length = Math.min(bytes.length, LONGEST_TEXT);
        socket.write(ByteBuffer.allocate(PREFIX_SIZE + length)
                .putInt(MAGIC)
                .put(VERSION)
                .put((byte) length)
                .put(bytes, 0, length)
                .flip());
    }
}
