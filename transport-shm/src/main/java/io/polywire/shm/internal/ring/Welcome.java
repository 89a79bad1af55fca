package io.polywire.shm.internal.ring;

import io.polywire.shm.internal.segment.SegmentFolder;
import io.polywire.uds.internal.connection.SocketPipe;
import java.io.IOException;
import java.nio.file.Path;

/** The listening side's handshake. It takes the segment's name away, so that no death from then on leaves a file. */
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
            Path path = folder.resolve(name);
            rings = new Rings(
                    SegmentFolder.map(path, Rings.segmentSize(Rings.SMALLEST), Rings.segmentSize(Rings.LARGEST)),
                    false,
                    folder);
            SegmentFolder.delete(path);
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
