package io.polywire.shm.internal.ring;

import io.polywire.shm.internal.segment.SegmentFolder;
import io.polywire.uds.internal.connection.SocketPipe;
import java.io.IOException;

/** The listening side's handshake. */
public final class Welcome extends Handshake {
    private final SegmentFolder folder;

    public Welcome(SocketPipe socket, SegmentFolder folder) {
        super(socket);
        this.folder = folder;
    }

    @Override
    Rings finish(String name) throws IOException {
        Rings rings;
        try {
            rings = new Rings(
                    folder.adopt(name, Rings.segmentSize(Rings.SMALLEST), Rings.segmentSize(Rings.LARGEST)),
                    false,
                    folder);
        } catch (IOException e) {
            send(String.valueOf(e.getMessage()));
            throw e;
        }
        try {
            send("");
        } catch (IOException e) {
            rings.release();
            throw e;
        }
        return rings;
    }
}
