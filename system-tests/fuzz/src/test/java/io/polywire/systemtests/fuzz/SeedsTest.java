package io.polywire.systemtests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.spi.Reply;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the targets working without fuzzing: nothing here is random. */
class SeedsTest {
    @ParameterizedTest
    @MethodSource("io.polywire.systemtests.fuzz.Targets#names")
    void takesEverySeedAndSurvivesItsFirstHalf(String name, @TempDir Path folder) throws Exception {
        Target target = Targets.make(name, folder);
        List<byte[]> seeds = target.seeds();

        assertThat(seeds).isNotEmpty();
        for (byte[] seed : seeds) {
            assertThat(target.accepts(seed))
                    .as(() -> HexFormat.of().formatHex(seed))
                    .isTrue();
            target.accepts(Arrays.copyOf(seed, seed.length / 2));
        }
    }

    @Test
    void aSegmentThatIsRefusedForTheSizeOfItsRingsKeepsItsName(@TempDir Path folder) throws Exception {
        byte[] oddSize = Pieces.choosing(63, Seeds.utf8("PLYS\1\02600c0ffee00c0ffee-1.seg"));

        assertThat(Targets.make("shm-handshake", folder).accepts(oddSize)).isFalse();
        assertThat(folder.resolve("00c0ffee00c0ffee-1.seg")).exists();
    }

    @Test
    void theOracleLooksIntoRecordsAndPayloads() throws Exception {
        Reply copy = Reply.of(Reply.Kind.FEEDBACK, Seeds.PAYLOAD.copy());
        Oracle.same(List.of(Seeds.FEEDBACK), List.of(copy));

        copy.payload().bytes()[0]++;

        assertThatThrownBy(() -> Oracle.same(List.of(Seeds.FEEDBACK), List.of(copy)))
                .isInstanceOf(AssertionError.class);
    }
}
