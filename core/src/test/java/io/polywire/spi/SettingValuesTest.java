package io.polywire.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingValuesTest {
    @ParameterizedTest
    @CsvSource({
        "500ms,PT0.5S",
        "5s,PT5S",
        "5.0,PT5S",
        "2.5E+00,PT2.5S",
        "1e-05,PT0.00001S",
        ".5 S,PT0.5S",
        "2min,PT2M",
        "50us,PT0.00005S",
        "pt1h,PT1H"
    })
    void readsDurations(String text, Duration expected) {
        assertThat(SettingValues.duration(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "-1s", "1,5", "1e99", "5 days", "PT-1S", "9999999999999999999h"})
    void refusesWhatIsNoPositiveDuration(String text) {
        assertThatThrownBy(() -> SettingValues.duration(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("expected a duration");
    }

    @ParameterizedTest
    @CsvSource({"8192,8192", "64k,65536", "16 MiB,16777216", "1MB,1000000", "1.5KiB,1536"})
    void readsSizes(String text, int expected) {
        assertThat(SettingValues.size(1, 1 << 30).apply(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1.5", "2GiB", "4294967297", "big"})
    void refusesSizesOutOfRange(String text) {
        assertThatThrownBy(() -> SettingValues.size(1, 1 << 30).apply(text))
                .hasMessageContaining("from 1 to 1073741824");
    }
}
