package io.polywire.grpc.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.InternalMetadata;
import io.grpc.Metadata;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HeadersTest {
    private static final List<String> KEYS = List.of("a", "x.y_z-1", "a-bin", "-bin", "te", "host", "grpc-timeout");
    private static final String LETTERS = "AP8=+/ ,~%\t\u00e9";

    @Test
    void aHeaderThatIsOnlyTheBinarySuffixIsPassedOver() {
        Metadata headers = InternalMetadata.newMetadata(ascii("-bin"), ascii("x"), ascii("tenant"), ascii("a"));

        assertThat(Headers.read(headers)).isEqualTo(Map.of("tenant", "a"));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    @Test
    void eachEntryIsEitherAHeaderThatReadsBackTheSameOrLeftOver() {
        Random random = new Random(4);
        int carried = 0;
        for (int round = 0; round < 2000; round++) {
            Map<String, String> metadata = new HashMap<>();
            for (String key : KEYS) {
                StringBuilder value = new StringBuilder();
                random.ints(random.nextInt(5), 0, LETTERS.length()).forEach(i -> value.append(LETTERS.charAt(i)));
                metadata.put(key, value.toString());
            }
            Metadata headers = new Metadata();

            Map<String, String> rest = Headers.write(metadata, headers);

            Map<String, String> read = Headers.read(headers);
            carried += read.size();
            assertThat(rest).containsKeys("te", "host", "grpc-timeout").hasSize(KEYS.size() - read.size());
            read.putAll(rest);
            assertThat(read).isEqualTo(metadata);
        }
        assertThat(carried).isGreaterThan(2000);
    }
}
