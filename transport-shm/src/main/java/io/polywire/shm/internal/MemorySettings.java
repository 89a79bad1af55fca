package io.polywire.shm.internal;

import io.polywire.shm.internal.ring.Rings;
import io.polywire.spi.Setting;
import io.polywire.spi.SettingValues;
import java.nio.file.Path;
import java.util.List;

/** The {@code shm.*} settings. */
public final class MemorySettings {
    public static final Setting<Path> DIR =
            Setting.of("shm.dir", "the folder of the mapped files", SettingValues::path);

    public static final Setting<Integer> RING_SIZE = Setting.of(
                    "shm.ring_size", "the size of each of a connection's two rings", MemorySettings::ringSize)
            .withDefault(128 << 10);

    public static final Setting<Boolean> BUSY_SPIN = Setting.of(
                    "shm.busy_spin", "whether waiting threads spin and never sleep", SettingValues::flag)
            .withDefault(false);

    public static final Setting<Integer> MAX_CONNECTIONS = Setting.of(
                    "shm.max_connections",
                    "how many connections a factory accepts at once",
                    SettingValues.integer(1, 16_384))
            .withDefault(1024);

    private MemorySettings() {}

    public static List<Setting<?>> all() {
        return List.of(DIR, RING_SIZE, BUSY_SPIN, MAX_CONNECTIONS);
    }

    private static int ringSize(String text) {
        int size = SettingValues.size(Rings.SMALLEST, Rings.LARGEST).apply(text);
        if (Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException("expected a power of two, such as 64KiB or 1MiB");
        }
        return size;
    }
}
