package io.polywire.shm.internal.ring;

import io.polywire.shm.internal.segment.SegmentFolder;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import io.polywire.uds.internal.connection.SocketPipe;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The note that names a segment, and the size of that segment. Only the segment that is named may lose its name. */
public final class HandshakeTarget implements Target {
    private static final String NAME = "00c0ffee00c0ffee-1.seg";

    private final Path segment;
    private final Path bystander;
    private final SegmentFolder segments;
    private final Trickle peer = new Trickle();
    private final SocketPipe socket;

    public HandshakeTarget(Path folder) throws IOException {
        segment = folder.resolve(NAME);
        bystander = Files.write(folder.resolve("other"), new byte[Rings.segmentSize(Rings.SMALLEST)]);
        segments = new SegmentFolder("0123456789abcdef", () -> folder, Runnable::run);
        // The handshake never waits, so what it would wait on can be closed at once.
        Pipe unused = Pipe.open();
        try (Pipe.SourceChannel source = unused.source();
                Pipe.SinkChannel sink = unused.sink()) {
            socket = new SocketPipe(peer, source.configureBlocking(false));
        }
    }

    @Override
    public List<byte[]> seeds() {
        return List.of(Pieces.choosing(0, Seeds.utf8("PLYS\1" + (char) NAME.length() + NAME)));
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        try (var file = new RandomAccessFile(segment.toFile(), "rw")) {
            file.setLength(Rings.segmentSize(Rings.SMALLEST) + 65L * (byte) Pieces.choice(input));
        }
        peer.note = ByteBuffer.wrap(Pieces.rest(input));
        Rings rings = null;
        try {
            for (var welcome = new Welcome(socket, segments); rings == null; ) {
                rings = welcome.advance();
            }
            rings.release();
        } catch (IOException refused) {
            Oracle.printable(refused.getMessage());
        }
        Oracle.require(Files.exists(bystander), "other files stay");
        Oracle.same(rings == null, Files.exists(segment));
        return rings != null;
    }

    /** Gives a note in small pieces, and then ends. */
    private static final class Trickle implements ByteChannel {
        ByteBuffer note = ByteBuffer.allocate(0);

        @Override
        public int read(ByteBuffer into) {
            if (!note.hasRemaining()) {
                return -1;
            }
            int count = Math.min(Math.min(into.remaining(), note.remaining()), 5);
            into.put(note.slice(note.position(), count));
            note.position(note.position() + count);
            return count;
        }

        @Override
        public int write(ByteBuffer from) {
            int count = from.remaining();
            from.position(from.limit());
            return count;
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {}
    }
}
