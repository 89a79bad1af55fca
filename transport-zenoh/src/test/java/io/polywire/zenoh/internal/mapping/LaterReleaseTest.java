package io.polywire.zenoh.internal.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Codec;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.Service;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Reply;
import io.polywire.zenoh.internal.node.Node;
import io.polywire.zenoh.internal.node.Nodes;
import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Value;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** A bare session plays a Polywire server that says more than this release knows. */
class LaterReleaseTest {
    private static final Service<Integer, Integer> NEXT = Service.of("/next", Integer.class, Integer.class);
    private static final Endpoint SERVER = new Endpoint(
            "00000000000000ab", InterfaceType.SERVER, "/next", "m", "1", "", Codec.JSON, Qos.reliable(), 1000, false);
    private static final int KIND_OF_ANSWER = 9;

    @Test
    void aReplyOfALaterKindIsSkipped() throws IOException {
        byte[] later = HeaderCodec.write(new Header.Answer(0, Reply.Kind.FEEDBACK, false, null, ""));
        later[KIND_OF_ANSWER] = 99;
        byte[] end = HeaderCodec.write(new Header.Answer(1, Reply.Kind.OK, true, null, ""));
        try (var nodes = new Nodes()) {
            Node server = nodes.listening("tcp/127.0.0.1:0");
            var token = new Token(Token.Group.SERVER, server.id(), SERVER);
            server.declareQueryable(token.address(), query -> {
                query.reply(new Value(new byte[0], Encoding.BYTES, later), Lane.CALL);
                query.endWith(new Value("2".getBytes(UTF_8), Encoding.JSON, end), Lane.CALL);
            });
            server.declareToken(token.key());

            try (var factory = InterfaceFactory.builder("client")
                    .setting("chain", "zenoh")
                    .setting("zenoh.connect", Nodes.endpoint(server))
                    .build()) {
                assertThat(factory.createClient(NEXT).call(1, Nodes.BOUND)).isEqualTo(2);
            }
        }
    }
}
