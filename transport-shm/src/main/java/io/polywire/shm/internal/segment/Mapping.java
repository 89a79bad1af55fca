package io.polywire.shm.internal.segment;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;

/**
 * A file in memory. Java 17 unmaps one only when it collects the buffer, which also means that no late access can
 * crash the process. So that released mappings do not pile up in a process that seldom collects, it is asked to once
 * they are many.
 */
public final class Mapping {
    private static final int MOST_RELEASED = 256;
    private static final long MOST_RELEASED_BYTES = 32L << 20;

    private record Released(WeakReference<ByteBuffer> buffer, int size) {}

    /** Guarded by itself. It is static because mappings are the whole process's, and outlive their factories. */
    private static final List<Released> RELEASED = new ArrayList<>();

    private final ByteBuffer bytes;

    private Mapping(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    /** Maps a whole file, which has to have a size in this range. */
    static Mapping of(FileChannel file, long least, long most) throws IOException {
        long size = file.size();
        if (size < least || size > most) {
            throw new IOException("the segment has " + size + " bytes, not " + least + " to " + most);
        }
        return new Mapping(file.map(FileChannel.MapMode.READ_WRITE, 0, size));
    }

    /** Returns the bytes, for absolute access only. */
    public ByteBuffer bytes() {
        return bytes;
    }

    /** Says that the caller is letting go of this. Call it once. */
    public void release() {
        boolean piledUp;
        synchronized (RELEASED) {
            RELEASED.removeIf(old -> old.buffer().refersTo(null));
            piledUp = RELEASED.size() >= MOST_RELEASED
                    || RELEASED.stream().mapToLong(Released::size).sum() >= MOST_RELEASED_BYTES;
        }
        if (piledUp) {
            collect();
        }
        synchronized (RELEASED) {
            RELEASED.add(new Released(new WeakReference<>(bytes), bytes.capacity()));
        }
    }

    /** Asks for a collection if any released mapping is left, and returns whether it did. Each causes one at most. */
    static boolean collect() {
        synchronized (RELEASED) {
            boolean left = RELEASED.stream().anyMatch(old -> !old.buffer().refersTo(null));
            RELEASED.clear();
            if (!left) {
                return false;
            }
        }
        System.gc();
        return true;
    }
}
