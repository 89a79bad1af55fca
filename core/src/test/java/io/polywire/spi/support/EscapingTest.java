package io.polywire.spi.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class EscapingTest {
    @Test
    void anyTextBecomesPlainAndComesBack() {
        int[] alphabet =
                "aZ0_/%.*#+ \0\n41\u00fc\u65e5\ud83d\ude00".codePoints().toArray();
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            int[] picked = random.ints(i % 12, 0, alphabet.length)
                    .map(index -> alphabet[index])
                    .toArray();
            String text = new String(picked, 0, picked.length);
            String escaped = Escaping.escape(text, "_");
            assertThat(escaped).matches("([A-Za-z0-9_]|%[0-9A-F]{2})*");
            assertThat(Escaping.unescape(escaped)).isEqualTo(text);
        }
    }

    @Test
    void aStrayPercentSignStandsForItself() {
        assertThat(Escaping.unescape("100% %zz %41%4")).isEqualTo("100% %zz A%4");
    }

    @Test
    void shorteningKeepsTextsApart() {
        String start = "x".repeat(100);
        assertThat(Escaping.shorten("short", 20)).isEqualTo("short");
        assertThat(Escaping.shorten(start + 1, 20))
                .matches("xxx~[0-9a-f]{16}")
                .isNotEqualTo(Escaping.shorten(start + 2, 20));
    }

    @Test
    void printableTextCannotSteerATerminal() {
        assertThat(Escaping.printable("\u00fc\n" + (char) 0x1b + (char) 0x202e))
                .isEqualTo("\u00fc\\u000A\\u001B\\u202E");
    }
}
