package io.polywire.zenoh.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.spi.Endpoint;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.ZenohId;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeysTest {
    private static final ZenohId NODE = ZenohId.random();
    private static final KeyExpr EVERYTHING = KeyExpr.of("**");

    private final Random random = new Random(5);

    @ParameterizedTest
    @CsvSource({
        "/calculator/add, calculator/add",
        "/größe/a b@c, größe/a b@c",
        "/@a/**/50%?#$, %40a/%2A%2A/50%25%3F%23%24"
    })
    void aKeyIsTheNameWithOnlyZenohsSpecialCharactersEscaped(String name, String key) {
        assertThat(Keys.of(name)).hasToString(key);
    }

    @Test
    void anyNameHasAPlainKeyAnAddressThatOnlyItsInboxMatchesAndATokenThatReadsBack() {
        for (int i = 0; i < 1000; i++) {
            String name = "/" + text() + "/" + text();
            KeyExpr key = Keys.of(name);
            assertThat(key.isWild()).isFalse();
            assertThat(key.intersects(EVERYTHING)).isTrue();
            assertThat(Keys.nameOf(key)).isEqualTo(name);

            var token = new Token(Token.Group.SERVER, NODE, endpoint(name, text() + "/" + text()));
            assertThat(token.address().intersects(Keys.inbox(NODE))).isTrue();
            assertThat(token.address().intersects(EVERYTHING)).isFalse();
            assertThat(Token.parse(token.key())).hasValue(token);
            assertThat(Token.parse(token.farewell())).isEmpty();
            KeyExpr watched = Token.filter(Token.Group.SERVER, name).key();
            assertThat(watched.intersects(token.key()) && watched.intersects(token.farewell()))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "温", "\u0001", "\""})
    void theLongestNamesFitInAKey(String character) {
        var token = new Token(Token.Group.SERVER, NODE, endpoint("/" + character.repeat(5120), character.repeat(1024)));
        assertThat(Token.parse(token.key())).hasValue(token);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "nonsense",
                "{\"type\":\"server\",\"name\":\"%2Fa\"}",
                "{\"id\":\"0123456789abcdef\",\"type\":\"server\",\"name\":\"\"}",
                "{\"id\":\"0123456789abcdef\",\"type\":\"server\",\"name\":\"%2Fa%2F%2Fb\"}"
            })
    void aTokenThatIsNoAnnouncementIsIgnored(String last) {
        assertThat(Token.parse(KeyExpr.of("@polywire/v1/server/a/" + NODE + "/" + last)))
                .isEmpty();
    }

    private static Endpoint endpoint(String name, String label) {
        return new Endpoint(
                "0123456789abcdef", InterfaceType.SERVER, name, label, label, label, "a/b", Qos.reliable(), 9, false);
    }

    private String text() {
        List<String> parts = List.of("a", "*", "**", "$*", "@", "%2F", "%", "?", "#", "..", " ", "\n", "é", "🤖", "\\");
        return Stream.generate(() -> parts.get(random.nextInt(parts.size())))
                .limit(1 + random.nextInt(1 << random.nextInt(7)))
                .collect(Collectors.joining());
    }
}
