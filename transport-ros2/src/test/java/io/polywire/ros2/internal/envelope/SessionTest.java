package io.polywire.ros2.internal.envelope;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.ros2.internal.rtps.SimulatedDomain;
import io.polywire.ros2.internal.rtps.SimulatedDomain.Host;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.Payload;
import io.polywire.spi.Presence;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.ServerLink;
import io.polywire.spi.Signal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Two nodes on a simulated network. */
class SessionTest {
    private static final Duration POLL_TIME = Duration.ofSeconds(5);

    private final SimulatedDomain domain = new SimulatedDomain(1);
    private final Host near = domain.join();
    private final Host far = domain.join();
    private final Envelope nearNode = new Envelope(near.participant, new Identity("near", "1", 1000));
    private final Envelope farNode = new Envelope(far.participant, new Identity("far", "1", 1000));
    private final List<ServerLink> links = new ArrayList<>();

    @Test
    @SuppressWarnings("FutureReturnValueIgnored") // The link that is found shows that the server has started.
    void whenOnlyTheServerGivesUpOnTheClientBothSidesEndTheExchangeAndStartAnew() {
        List<Signal> signals = new ArrayList<>();
        List<ReplySink> requests = new ArrayList<>();
        ExchangeHandler handler = (request, caller, replies) -> {
            requests.add(replies);
            return signals::add;
        };
        farNode.serve(endpoint("a", InterfaceType.SERVER), handler, POLL_TIME);
        nearNode.connect(endpoint("c", InterfaceType.CLIENT), new Links());
        domain.runUntil(() -> links.size() == 1);
        List<Reply> replies = new ArrayList<>();
        links.get(0).open(request(), replies::add);
        domain.runUntil(() -> requests.size() == 1);

        near.mute = true;
        domain.runUntil(() -> signals.contains(Signal.ABANDON));
        assertThat(replies).isEmpty();
        near.mute = false;
        domain.faultRate(0.2);
        domain.runUntil(() -> !replies.isEmpty() && links.size() == 1);
        links.get(0).open(request(), replies::add);
        domain.runUntil(() -> requests.size() == 2);
        requests.get(1).accept(Reply.of(Reply.Kind.OK));
        domain.runUntil(() -> replies.size() == 2);

        assertThat(replies).extracting(Reply::kind).containsExactly(Reply.Kind.LOST, Reply.Kind.OK);
    }

    @Test
    void ofTwoRivalsThatStartAtOnceExactlyOneServes() {
        domain.run(Duration.ofSeconds(1));
        ExchangeHandler handler = (request, caller, replies) -> Exchange.ENDED;
        var second = nearNode.serve(endpoint("b", InterfaceType.SERVER), handler, POLL_TIME);
        var first = farNode.serve(endpoint("a", InterfaceType.SERVER), handler, POLL_TIME);
        domain.runUntil(() -> first.isDone() && second.isDone());

        assertThat(first.join()).isPresent();
        assertThat(second.join()).isEmpty();
    }

    private static Endpoint endpoint(String id, InterfaceType type) {
        return new Endpoint(id, type, "/s", "m", "1", "", "", Qos.reliable(), 1000, false);
    }

    private static Request request() {
        return new Request(new Payload("", new byte[1]), Request.NO_DEADLINE, Map.of(), null, false);
    }

    private final class Links implements Presence<ServerLink> {
        @Override
        public void found(ServerLink link) {
            links.add(link);
        }

        @Override
        public void departed(ServerLink link) {
            links.remove(link);
        }

        @Override
        public void lost(ServerLink link, String reason) {
            links.remove(link);
        }

        @Override
        public void unreachable(String reason) {}
    }
}
