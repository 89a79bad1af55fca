package io.polywire.zenoh.internal.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.ErrorCode;
import io.polywire.spi.Reply;
import io.polywire.spi.Signal;
import io.polywire.zenoh.internal.session.ZenohId;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class HeaderCodecTest {
    private final Random random = new Random(4);

    @Test
    void whatIsWrittenReadsBackAlsoWithFieldsOfALaterVersionBehindIt() {
        for (int i = 0; i < 2000; i++) {
            Header header = anyHeader();
            byte[] bytes = HeaderCodec.write(header);
            assertThat(HeaderCodec.read(Arrays.copyOf(bytes, bytes.length + random.nextInt(3))))
                    .isEqualTo(header);
        }
    }

    @Test
    void aHeaderThatIsCutShortIsUnreadable() {
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = HeaderCodec.write(anyHeader());
            assertThat(HeaderCodec.read(Arrays.copyOf(bytes, random.nextInt(4, bytes.length))))
                    .isEqualTo(new Header.Unreadable());
        }
    }

    @Test
    void aDamagedHeaderNeverCrashesTheReader() {
        for (int i = 0; i < 10_000; i++) {
            byte[] bytes = HeaderCodec.write(anyHeader());
            bytes[random.nextInt(3, bytes.length)] = (byte) random.nextInt();
            assertThat(HeaderCodec.read(bytes)).isNotNull();
        }
    }

    @Test
    void aStockProgramsAttachmentIsNoHeader() {
        assertThat(HeaderCodec.read(new byte[0])).isNull();
        assertThat(HeaderCodec.read("PWM at 50%".getBytes(UTF_8))).isNull();
    }

    @Test
    void aSampleHasTheDocumentedLayout() {
        assertThat(HexFormat.of().formatHex(HeaderCodec.write(new Header.Sample(0xab, 2))))
                .isEqualTo("f7505701" + "05" + "00000000000000ab" + "0000000000000002");
    }

    private Header anyHeader() {
        var id = new Header.ExchangeId(new ZenohId(random.nextLong(), random.nextLong()), random.nextLong());
        UUID goal = random.nextBoolean() ? null : new UUID(random.nextLong(), random.nextLong());
        Map<String, String> metadata = random.nextBoolean() ? Map.of() : Map.of("a", text(), "b", text());
        ErrorCode code = random.nextBoolean() ? null : oneOf(List.of(ErrorCode.values()));
        return oneOf(List.of(
                new Header.Call(
                        id, random.nextLong(), random.nextLong(), random.nextInt(), text(), text(), goal, metadata),
                new Header.Answer(
                        random.nextInt(), oneOf(List.of(Reply.Kind.values())), random.nextBoolean(), code, text()),
                new Header.Nudge(id, new Signal(oneOf(List.of(Signal.Kind.values())), random.nextLong())),
                new Header.Clock(id.node(), random.nextLong()),
                new Header.Sample(random.nextLong(), random.nextLong()),
                new Header.Control(random.nextLong())));
    }

    private String text() {
        return oneOf(List.of("", "panel", "温度".repeat(100), "🤖"));
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
