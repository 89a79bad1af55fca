package io.polywire.shm;

import io.polywire.shm.internal.MemorySettings;
import io.polywire.spi.TypedSettings;
import java.nio.file.Path;

/** The {@code shm.*} settings, typed. Immutable. Give them to a factory's builder. */
public final class ShmSettings extends TypedSettings {
    private ShmSettings(Builder builder) {
        super(builder);
    }

    /** Starts with nothing set. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the settings. Not thread-safe. */
    public static final class Builder extends TypedSettings.Builder<Builder> {
        private Builder() {}

        /** Sets {@code chain} to {@code local-first}: shared memory, UDS, then the network transports that are configured. */
        public Builder localFirst() {
            return set("chain", "local-first");
        }

        /** The folder of the mapped files, which should be in memory. Peers need the same one. */
        public Builder dir(Path folder) {
            return set(MemorySettings.DIR, folder);
        }

        /** The size of each of the two rings of a connection that this factory makes: a power of two. */
        public Builder ringSize(int bytes) {
            return set(MemorySettings.RING_SIZE, bytes);
        }

        /** Whether waiting threads spin and never sleep. Each connection that this factory accepts then takes a core. */
        public Builder busySpin(boolean busySpin) {
            return set(MemorySettings.BUSY_SPIN, busySpin);
        }

        /** How many connections the factory accepts at once. */
        public Builder maxConnections(int connections) {
            return set(MemorySettings.MAX_CONNECTIONS, connections);
        }

        /** Returns the settings. */
        public ShmSettings build() {
            return new ShmSettings(this);
        }
    }
}
