package io.polywire.systemtests.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolType;
import io.polywire.Publisher;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Two processes with the default chain, under load. Zenoh's link is cut and Redis is killed. ROS 2 and UDS have nothing
 * between the two that could fail, so the other process switches them off.
 */
class DefaultChainTest {
    private static final int NEVER_SENT = -1;

    @Test
    @Timeout(300)
    void callsFollowTheChainDownAndUpAndNoneRunsTwice() {
        int zenohPort = BrokerProcess.freePort();
        try (var directory = ScratchDirectory.create();
                BrokerProcess redis = RedisServers.embedded();
                FaultProxy zenohLink = FaultProxy.tcp(zenohPort);
                ChildJvm other = ChildJvm.start(
                        Recipient.class, directory.path().toString(), redis.uri(), "tcp/127.0.0.1:" + zenohPort);
                InterfaceFactory factory = Recipient.builder(
                                "sender", directory.path().toString(), redis.uri())
                        .setting("zenoh.connect", "tcp/127.0.0.1:" + zenohLink.port())
                        .build()) {
            Client<Integer, String> work = factory.createClient(Recipient.WORK);
            Client<String, Recipient.Notes> notes = factory.createClient(Recipient.NOTES);
            Publisher<Integer> numbers = factory.createPublisher(Recipient.NUMBERS);
            assertThat(numbers.awaitSubscribers(1, Duration.ofSeconds(60))).isTrue();
            var chain = List.of(ProtocolType.ZENOH, ProtocolType.ROS2, ProtocolType.REDIS, ProtocolType.UDS);
            Wait.until("the whole chain", () -> factory.getAvailableProtocols().equals(chain));

            try (var load = new Load(work, numbers)) {
                load.awaitSettledOn("zenoh");
                zenohLink.cut();
                load.awaitSettledOn("ros2");
                order(other, "ros2 off");
                load.awaitSettledOn("redis");
                redis.kill();
                load.awaitSettledOn("uds");
                int beforeOutage = awaitDelivery(load, notes);

                order(other, "uds off");
                Wait.until("the last transport to go", () -> !work.awaitReady(Duration.ZERO));
                assertThatThrownBy(() -> work.call(NEVER_SENT, Duration.ofMillis(200)))
                        .isInstanceOfSatisfying(
                                InterfaceException.class,
                                e -> assertThat(e.delivery()).isEqualTo(Delivery.NOT_SENT));
                order(other, "uds on");
                load.awaitSettledOn("uds");
                assertThat(numbers.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
                int afterOutage = load.publish();

                redis.start();
                load.awaitSettledOn("redis");
                order(other, "ros2 on");
                load.awaitSettledOn("ros2");
                zenohLink.resume();
                load.awaitSettledOn("zenoh");
                load.stop();
                int last = awaitDelivery(load, notes);

                Recipient.Notes noted = notes.call("");
                checkCalls(load.outcomes, noted.calls());
                assertThat(noted.messages()).isSorted().doesNotHaveDuplicates();
                assertThat(noted.messages().stream().filter(number -> number <= beforeOutage || number >= afterOutage))
                        .as("the messages that had a transport")
                        .hasSize(beforeOutage + last - afterOutage + 1);
            }
        }
    }

    private static void order(ChildJvm other, String line) {
        other.send(line);
        other.awaitLine(line);
    }

    private static int awaitDelivery(Load load, Client<String, Recipient.Notes> notes) {
        int marker = load.publish();
        Wait.until("message " + marker, () -> notes.call("").messages().contains(marker));
        return marker;
    }

    private static void checkCalls(Map<Integer, String> outcomes, List<Integer> ran) {
        assertThat(ran).doesNotHaveDuplicates().doesNotContain(NEVER_SENT);
        Set<Integer> distinct = new HashSet<>(ran);
        assertThat(new HashSet<>(outcomes.values())).containsOnly("zenoh", "ros2", "redis", "uds", "UNKNOWN");
        List<Integer> caught = outcomes.keySet().stream()
                .filter(number -> outcomes.get(number).equals("UNKNOWN"))
                .toList();
        assertThat(outcomes.keySet().stream().filter(number -> !distinct.contains(number)))
                .isSubsetOf(caught);
        assertThat(caught).as("one for each caller and loss, at most").hasSizeLessThanOrEqualTo(4 * Load.CALLERS);
        assertThat(caught)
                .as("calls that ran and lost their reply, which a retry would repeat")
                .anyMatch(distinct::contains);
    }
}
