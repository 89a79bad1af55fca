package io.polywire.spi.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeerClockTest {
    private static final long HOUR = TimeUnit.HOURS.toNanos(1);

    private final PeerClock clock = new PeerClock();

    @ParameterizedTest
    @ValueSource(longs = {0, 1L << 60, Long.MIN_VALUE, Long.MAX_VALUE})
    void timeOnTheWayIsTakenOffWhateverThePeersClockReads(long offset) {
        clock.observe(System.nanoTime() + offset);
        long onTime = clock.deadline(System.nanoTime() + offset, HOUR) - System.nanoTime();
        long delayed = clock.deadline(System.nanoTime() + offset - 2 * HOUR, HOUR) - System.nanoTime();
        assertThat(onTime).isBetween(HOUR * 9 / 10, HOUR);
        assertThat(delayed).isBetween(-HOUR * 11 / 10, -HOUR * 9 / 10);
    }

    @Test
    void aQuickerTripCorrectsASlowFirstOne() {
        clock.observe(System.nanoTime() - HOUR);
        assertThat(clock.deadline(System.nanoTime(), HOUR) - System.nanoTime()).isLessThanOrEqualTo(HOUR);
    }

    @Test
    void extremeTimeLimitsKeepTheirSign() {
        assertThat(clock.deadline(0, Long.MAX_VALUE) - System.nanoTime()).isGreaterThan(HOUR);
        assertThat(clock.deadline(0, Long.MIN_VALUE) - System.nanoTime()).isNegative();
    }
}
