package io.polywire.ros2.internal.rtps;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.ros2.internal.rtps.SimulatedDomain.Host;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscoveryTest {
    private static final EndpointQos RELIABLE = EndpointQos.of(true, false, 10);

    private final SimulatedDomain domain = new SimulatedDomain(1);
    private final Host first = domain.join();
    private final Host second = domain.join();
    private final Recorder written = new Recorder();
    private final Recorder read = new Recorder();

    @Test
    void aThousandEndpointsAreFoundOnABadNetwork() {
        domain.faultRate(0.2);
        IntStream.range(0, 1000).forEach(i -> first.writer(RELIABLE, new Recorder()));
        domain.join().reader(RELIABLE, read);

        domain.runUntil(() -> read.matched.size() == 1000);
        assertThat(read.notes).isEmpty();
    }

    @Test
    void endpointsOfOneParticipantMatchEachOther() {
        first.writer(RELIABLE, written);
        Reader reader = first.reader(RELIABLE, read);
        domain.runUntil(() -> written.matched.size() == 1);

        assertThat(written.matched.get(0).guid()).isEqualTo(reader.guid());
    }

    @Test
    void anotherDomainIsIgnored() {
        domain.join(new InetSocketAddress("192.0.2.99", 7410), 1);
        domain.run(Duration.ofSeconds(3));

        assertThat(first.participant.peers()).hasSize(2);
    }

    @Test
    void aClosedEndpointDepartsAndIsNotShownToLaterPeers() {
        connect().close();
        domain.runUntil(written.matched::isEmpty);
        assertThat(written.notes).containsExactly("departed");

        Host late = domain.join();
        domain.run(Duration.ofSeconds(1));
        assertThat(late.participant.peers())
                .hasSize(3)
                .allMatch(peer -> peer.upToDate() && peer.readers().isEmpty());
    }

    @Test
    void aPeerThatIsHeardOnlyFromANewAddressIsMetAgainThere() {
        connect();
        second.address = new InetSocketAddress("192.0.2.77", 7410);

        domain.runUntil(() -> written.notes.contains("lost") && written.matched.size() == 1);

        assertThat(written.matched.get(0).route().address()).isEqualTo(second.address);
    }

    @Test
    void aParticipantThatLeavesIsGoneAtOnce() {
        connect();
        second.participant.leave();
        second.mute = true;

        assertThat(domain.runUntil(written.matched::isEmpty)).isLessThan(Duration.ofMillis(5));
        assertThat(written.notes).containsExactly("departed");
    }

    @Test
    void anIdleParticipantKeepsItsLeaseAndASilentOneLosesItUntilItSpeaksAgain() {
        connect();
        domain.run(Duration.ofSeconds(30));
        assertThat(written.notes).isEmpty();

        second.mute = true;
        assertThat(domain.runUntil(written.matched::isEmpty))
                .isBetween(SimulatedDomain.LEASE.minusMillis(500), SimulatedDomain.LEASE.plusMillis(500));
        assertThat(written.notes).containsExactly("lost");

        second.mute = false;
        assertThat(domain.runUntil(() -> written.matched.size() == 1)).isLessThan(Duration.ofSeconds(2));
    }

    @Test
    void aNewParticipantAtTheAddressOfAnOldOneReplacesIt() {
        connect();
        domain.join(second.address, 0);

        assertThat(domain.runUntil(written.matched::isEmpty)).isLessThan(Duration.ofMillis(5));
        assertThat(written.notes).containsExactly("lost");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "T | false | false | true | false | asks for reliable delivery and the writer offers best-effort",
                "T | true | false | true | true | asks for transient-local durability and the writer offers volatile",
                "U | true | false | true | false | the writer's type is U and the reader's T"
            })
    void bothSidesHearWhyTheyDoNotMatch(
            String type, boolean reliable, boolean durable, boolean wantsReliable, boolean wantsDurable, String why) {
        var limit = new QueueSize(1, 1);
        first.participant.createWriter(Host.config(type, EndpointQos.of(reliable, durable, 1)), limit, written);
        second.reader(EndpointQos.of(wantsReliable, wantsDurable, 1), read);
        domain.run(Duration.ofSeconds(1));

        for (Recorder side : List.of(written, read)) {
            assertThat(side.matched).isEmpty();
            assertThat(side.notes).singleElement().asString().contains(why);
        }
    }

    private Reader connect() {
        first.writer(RELIABLE, written);
        Reader reader = second.reader(RELIABLE, read);
        domain.runUntil(() -> written.matched.size() == 1);
        return reader;
    }
}
