package io.polywire.broker;

import io.polywire.spi.CoreSettings;
import io.polywire.spi.Settings;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** The settings that a node goes by. Immutable. */
record Limits(Duration connectTimeout, Duration liveness, Duration closeGrace, int maxMessageSize) {
    private static final Duration LONGEST_TICK = Duration.ofMillis(500);
    private static final int TICKS_PER_LIVENESS = 8;

    static Limits of(Settings settings) {
        return new Limits(
                settings.get(CoreSettings.CONNECT_TIMEOUT),
                settings.get(CoreSettings.LIVENESS_TIMEOUT),
                settings.get(CoreSettings.CLOSE_GRACE),
                settings.get(CoreSettings.MAX_MESSAGE_SIZE));
    }

    /** Returns the pause between heartbeats. */
    Duration tick() {
        return Collections.min(List.of(liveness.dividedBy(TICKS_PER_LIVENESS).plusNanos(1), LONGEST_TICK));
    }

    long connectDeadline() {
        return System.nanoTime() + connectTimeout.toNanos();
    }
}
