package io.polywire.zenoh.internal.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyExprTest {
    @ParameterizedTest
    @CsvSource({
        "a/b, a/b, true",
        "a/b, a/bc, false",
        "a/*, a/b, true",
        "a/*, a, false",
        "a/*, a/b/c, false",
        "a/**, a, true",
        "a/**, ab, false",
        "**/c, a/b/c, true",
        "a/**/d, **/c/*, true",
        "a$*, abc, true",
        "a$*c, $*b$*, true",
        "a$*c, a$*d, false",
        "**, @v/a, false",
        "*/a, @v/a, false",
        "$*v/a, @v/a, false",
        "@v/**, @v/a/b, true",
        "**/@v/*, a/b/@v/c, true",
        "**/@v/*, **, false",
        "a/*, a/b@c, true"
    })
    void intersectsAsZenohDefines(String left, String right, boolean expected) {
        assertThat(KeyExpr.of(left).intersects(KeyExpr.of(right))).isEqualTo(expected);
        assertThat(KeyExpr.of(right).intersects(KeyExpr.of(left))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/a", "a/", "a//b", "a*", "***", "a$", "a?b", "a#"})
    void refusesWhatZenohRefuses(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> KeyExpr.of(text));
    }

    @Test
    void refusesKeysOverItsLimits() {
        assertThat(KeyExpr.of("a".repeat(KeyExpr.MAX_BYTES)).isWild()).isFalse();
        assertThatIllegalArgumentException().isThrownBy(() -> KeyExpr.of("é".repeat(KeyExpr.MAX_BYTES / 2 + 1)));
        assertThatIllegalArgumentException().isThrownBy(() -> KeyExpr.of("a/".repeat(KeyExpr.MAX_WILD_LENGTH) + "*"));
    }

    @Test
    void anExpressionBuiltForBacktrackingIsAnswered() {
        KeyExpr hostile = KeyExpr.of("**/a/".repeat(200) + "b");
        assertThat(hostile.intersects(KeyExpr.of("a/".repeat(500) + "c"))).isFalse();
    }

    @Test
    void twoExpressionsIntersectExactlyWhenSomeKeyMatchesBoth() {
        List<String> keys = allKeys(List.of("a", "b", "ab", "@v"), 5);
        List<String> chunks = List.of("a", "b", "ab", "@v", "*", "**", "a$*", "$*b");
        var random = new Random(1);
        var expressions = new ArrayList<String>();
        var matches = new ArrayList<BitSet>();
        for (int i = 0; i < 150; i++) {
            String text = Stream.generate(() -> chunks.get(random.nextInt(chunks.size())))
                    .limit(1 + random.nextInt(3))
                    .collect(Collectors.joining("/"));
            Pattern pattern = toRegex(text);
            var matching = new BitSet();
            for (int k = 0; k < keys.size(); k++) {
                matching.set(k, pattern.matcher(keys.get(k)).matches());
            }
            expressions.add(text);
            matches.add(matching);
        }
        for (int i = 0; i < expressions.size(); i++) {
            for (int j = 0; j < expressions.size(); j++) {
                assertThat(KeyExpr.of(expressions.get(i)).intersects(KeyExpr.of(expressions.get(j))))
                        .as("%s and %s", expressions.get(i), expressions.get(j))
                        .isEqualTo(matches.get(i).intersects(matches.get(j)));
            }
        }
    }

    /** Each chunk follows a slash. */
    private static List<String> allKeys(List<String> chunks, int depth) {
        var keys = new ArrayList<String>();
        for (String chunk : chunks) {
            keys.add("/" + chunk);
            if (depth > 1) {
                allKeys(chunks, depth - 1).forEach(rest -> keys.add("/" + chunk + rest));
            }
        }
        return keys;
    }

    private static Pattern toRegex(String expression) {
        return Pattern.compile(Stream.of(expression.split("/", -1))
                .map(chunk -> switch (chunk) {
                    case "**" -> "(/[^@/]+)*";
                    case "*" -> "/[^@/]+";
                    default -> "/" + chunk.replace("$*", "[^@/]*");
                })
                .collect(Collectors.joining()));
    }
}
