package io.polywire.ros2.interop;

import static io.polywire.ros2.interop.Program.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.ros2.Ros2Settings;
import io.polywire.ros2.interop.PeerInterfaces.Awkward;
import io.polywire.ros2.interop.PeerInterfaces.Step;
import io.polywire.ros2.interop.PeerInterfaces.Steps;
import io.polywire.ros2.interop.PeerInterfaces.Total;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;

/** Starts factories and peers, ends them after each test, and holds the checks that run on every kind of link. */
@Tag("interop")
@Timeout(value = 4, unit = TimeUnit.MINUTES)
abstract class InteropFixture {
    final List<InterfaceEvent> events = new CopyOnWriteArrayList<>();

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    @BeforeAll
    static void buildPeers() throws Exception {
        Middleware.prepare();
    }

    @AfterEach
    void closeAll() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    abstract Program peer(Middleware middleware, String... arguments) throws IOException;

    final <T extends AutoCloseable> T own(T resource) {
        opened.push(resource);
        return resource;
    }

    final InterfaceFactory factory(Ros2Settings.Builder settings) {
        return own(InterfaceFactory.builder("java")
                .setting("chain", "ros2")
                .setting("call_timeout", PATIENCE.toSeconds() + "s")
                .settings(settings.domainId(0).build())
                .listener(events::add)
                .build());
    }

    /** Sends messages through the peer's relay, one at a time, since it keeps only its last ten. */
    static void checkRelay(InterfaceFactory factory, int... blobSizes) throws InterruptedException {
        var relayed = new LinkedBlockingQueue<Awkward>();
        try (var subscriber = factory.createSubscriber(PeerInterfaces.OUT, relayed::add);
                var publisher = factory.createPublisher(PeerInterfaces.IN)) {
            assertThat(publisher.awaitSubscribers(1, PATIENCE)).isTrue();
            for (int i = 0; i < blobSizes.length; i++) {
                Awkward sent = Awkward.of(i, blobSizes[i]);
                publisher.publish(sent);
                Awkward received = relayed.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
                assertThat(received).as("message %d", i).isNotNull();
                assertThat(received.fields()).isEqualTo(sent.changed().fields());
            }
        }
    }

    static void checkCallsToPeer(Client<Awkward, Awkward> client, int... blobSizes) {
        for (int i = 0; i < blobSizes.length; i++) {
            Awkward request = Awkward.of(i, blobSizes[i]);
            assertThat(client.call(request).fields())
                    .isEqualTo(request.changed().fields());
        }
    }

    final void checkCallsFromPeer(Middleware middleware, int calls, int blobSize) throws Exception {
        assertThat(peer(middleware, "call", "" + calls, "" + blobSize).output())
                .isEqualTo(IntStream.rangeClosed(1, calls)
                        .mapToObj(i -> "reply " + i + " abc! -4 1 intact")
                        .toList());
    }

    final void checkGoalFromPeer(Middleware middleware) throws Exception {
        assertThat(peer(middleware, "goal", "3").output())
                .containsExactly("accepted", "feedback 1", "feedback 2", "feedback 3", "result 4 7 3", "status 4");
    }

    /** Returns the feedback. */
    static List<Step> checkGoalToPeer(InterfaceFactory factory) {
        List<Step> feedback = new CopyOnWriteArrayList<>();
        Total total = factory.createActionClient(PeerInterfaces.COUNT).execute(new Steps(3), feedback::add);
        assertThat(total).isEqualTo(new Total((byte) 7, 3));
        return feedback;
    }
}
