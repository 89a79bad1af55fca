package io.polywire.shm;

import io.polywire.TransportSettings;
import io.polywire.shm.internal.MemorySettings;
import io.polywire.spi.Setting;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The {@code shm.*} settings, typed. Immutable. Give them to a factory's builder. */
public final class ShmSettings implements TransportSettings {
    private final Map<String, String> values;

    private ShmSettings(Map<String, String> values) {
        this.values = Map.copyOf(values);
    }

    /** Starts with nothing set. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public Map<String, String> asMap() {
        return values;
    }

    /** Collects the settings, which are checked where they are used. Not thread-safe. */
    public static final class Builder {
        private final Map<String, String> values = new HashMap<>();

        private Builder() {}

        /** Sets {@code chain} to {@code local-first}: shared memory, UDS, then the network transports that are configured. */
        public Builder localFirst() {
            values.put("chain", "local-first");
            return this;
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
            return new ShmSettings(values);
        }

        private Builder set(Setting<?> setting, Object value) {
            values.put(setting.key(), value.toString());
            return this;
        }
    }
}
