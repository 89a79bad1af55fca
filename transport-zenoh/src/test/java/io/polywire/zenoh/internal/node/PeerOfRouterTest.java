package io.polywire.zenoh.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Naming a router and forgetting the mode is an easy slip, after which two processes never meet. */
@Isolated("It replaces System.err")
class PeerOfRouterTest {
    private static final String ADVICE = "set zenoh.mode to client";

    @Test
    void onlyAPeerThatLinksToARouterIsToldToBeAClient() throws IOException {
        var log = new ByteArrayOutputStream();
        PrintStream before = System.err;
        System.setErr(new PrintStream(log, true, UTF_8));
        try (var router = new RouterModel();
                var nodes = new Nodes()) {
            nodes.client(router.start());
            nodes.peer(Nodes.endpoint(nodes.listening("tcp/127.0.0.1:0")));
            assertThat(log.toString(UTF_8)).doesNotContain(ADVICE);

            nodes.peer(router.endpoint());

            assertThat(log.toString(UTF_8)).contains(router.endpoint(), ADVICE);
        } finally {
            System.setErr(before);
        }
    }
}
