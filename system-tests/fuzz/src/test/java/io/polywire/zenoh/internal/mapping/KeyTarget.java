package io.polywire.zenoh.internal.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.ZenohId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Two key expressions, which meet or do not whichever is asked. The first may be a token that announces an endpoint. */
public final class KeyTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        var token = new Token(Token.Group.SERVER, new ZenohId(1, 2), Seeds.ENDPOINT);
        return Stream.of(
                        List.of(token.key().toString(), Token.ALL.key().toString()),
                        List.of("a/**/b$*c/@d", "*/x/$*c/**/@d"))
                .map(pair -> Pieces.join(pair.stream().map(Seeds::utf8).toList()))
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        List<byte[]> pieces = Pieces.split(input);
        KeyExpr one;
        KeyExpr other;
        try {
            one = KeyExpr.of(new String(pieces.get(0), UTF_8));
            other = KeyExpr.of(new String(pieces.get(pieces.size() - 1), UTF_8));
        } catch (IllegalArgumentException refused) {
            return false;
        }
        Oracle.require(one.intersects(one), "a key meets itself");
        Oracle.same(one.intersects(other), other.intersects(one));

        String name = "/" + one;
        Oracle.require(!Keys.of(name).isWild(), "a name is no pattern");
        Oracle.same(name, Keys.nameOf(Keys.of(name)));

        Optional<Token> token = Token.parse(one);
        if (token.isPresent()) {
            Oracle.same(token, Token.parse(token.get().key()));
        }
        return true;
    }
}
