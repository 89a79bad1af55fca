package io.polywire.uds.internal.connection;

import java.io.IOException;
import java.nio.ByteBuffer;

/** A stream of bytes each way. One thread reads and one writes at a time; any may wake or close it. */
public interface Pipe {
    /** Reads what is there, without waiting. Returns -1 at the end of the stream. */
    int read(ByteBuffer into) throws IOException;

    /** Writes what fits, without waiting. */
    void write(ByteBuffer from) throws IOException;

    /**
     * Sleeps until there may be something to read, the time is over, or the thread is woken or interrupted. With no time
     * at all it only makes sure that the next read notices the end of the stream.
     */
    void awaitReadable(long nanos) throws IOException;

    /** Sleeps until there may be room to write, the time is over, or the pipe is closed. */
    void awaitWritable(long nanos) throws IOException;

    /** Spins for up to this long for room to write, if this kind of pipe can tell cheaply. Returns whether there is. */
    default boolean spinForRoom(long nanos) throws IOException {
        return false;
    }

    /** Ends the current or the next {@link #awaitReadable}. */
    void wake();

    /** Returns how many of the last bytes written the peer has provably not read, and never will. */
    default long unread() {
        return 0;
    }

    void close();
}
