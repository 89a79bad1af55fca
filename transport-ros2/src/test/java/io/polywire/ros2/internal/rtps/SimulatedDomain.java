package io.polywire.ros2.internal.rtps;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/** Participants on separate hosts of a seeded network that loses, repeats and delays datagrams, in simulated time. */
public final class SimulatedDomain {
    static final Duration LEASE = Duration.ofSeconds(4);
    static final int MAX_SAMPLE_BYTES = 5 << 20;

    private static final long LATENCY_NANOS = 100_000;

    private record Flight(long arrival, long order, Host from, InetSocketAddress to, ByteBuffer bytes) {}

    private final Random random;
    private final List<Host> hosts = new ArrayList<>();
    private final Queue<Flight> flights =
            new PriorityQueue<>(Comparator.comparingLong(Flight::arrival).thenComparingLong(Flight::order));

    private long now;
    private long sent;
    private long nanosPerDatagram;
    private int largestDatagram;
    private double faultRate;
    private BiConsumer<Host, ByteBuffer> tap = (from, bytes) -> {};

    public SimulatedDomain(long seed) {
        random = new Random(seed);
    }

    /** This share of datagrams is lost; as many again are late, and as many arrive twice. */
    public void faultRate(double rate) {
        faultRate = rate;
    }

    /** Each host takes this long to send a datagram, and queues the others meanwhile. */
    void timePerDatagram(Duration time) {
        nanosPerDatagram = time.toNanos();
    }

    void tap(BiConsumer<Host, ByteBuffer> observer) {
        tap = observer;
    }

    long datagramsSent() {
        return sent;
    }

    int largestDatagram() {
        return largestDatagram;
    }

    public Host join() {
        return join(new InetSocketAddress("192.0.2." + (hosts.size() + 1), 7410), 0);
    }

    Host join(InetSocketAddress address, int domainId) {
        var host = new Host(address);
        hosts.removeIf(old -> old.address.equals(address));
        hosts.add(host);
        var config = new ParticipantConfig(GuidPrefix.random(random), domainId, LEASE, MAX_SAMPLE_BYTES, "");
        host.participant = new Participant(config, host, () -> now);
        return host;
    }

    public void run(Duration time) {
        long end = now + time.toNanos();
        while (now < end) {
            step(end);
        }
    }

    /** Runs until the condition holds, and fails if it does not within a simulated minute. */
    public Duration runUntil(BooleanSupplier condition) {
        long start = now;
        long end = now + Duration.ofMinutes(1).toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(now).as("simulated time").isLessThan(end);
            step(end);
        }
        return Duration.ofNanos(now - start);
    }

    private void step(long end) {
        long next = flights.isEmpty() ? end : Math.min(end, flights.element().arrival());
        for (Host host : hosts) {
            next = Math.min(next, now + host.participant.prepareToSleep());
        }
        now = Math.max(now, next);
        while (!flights.isEmpty() && flights.element().arrival() <= now) {
            Flight flight = flights.remove();
            for (Host host : hosts) {
                if (host.address.equals(flight.to()) && !host.deaf) {
                    host.participant.receive(flight.bytes(), flight.from().address);
                }
            }
        }
        hosts.forEach(host -> host.participant.runPending());
    }

    /** One participant and its view of the network. */
    public final class Host implements Network {
        InetSocketAddress address;
        public Participant participant;
        boolean deaf;
        public boolean mute;
        long busyUntil;

        Host(InetSocketAddress address) {
            this.address = address;
        }

        Writer writer(EndpointQos qos, Recorder events) {
            return participant.createWriter(config("T", qos), new QueueSize(10_000, 64 << 20), events);
        }

        Reader reader(EndpointQos qos, Recorder events) {
            return participant.createReader(config("T", qos), events);
        }

        static EndpointConfig config(String type, EndpointQos qos) {
            return new EndpointConfig("topic", type, qos, "", peer -> true);
        }

        @Override
        public void send(InetSocketAddress destination, ByteBuffer datagram) {
            ByteBuffer copy =
                    ByteBuffer.allocate(datagram.remaining()).put(datagram).flip();
            largestDatagram = Math.max(largestDatagram, destination.equals(address) ? 0 : copy.limit());
            tap.accept(this, copy.duplicate());
            sent++;
            if (mute || random.nextDouble() < faultRate) {
                return;
            }
            busyUntil = Math.max(busyUntil, now) + nanosPerDatagram;
            long delay = random.nextDouble() < faultRate ? random.nextLong(30 * LATENCY_NANOS) : 0;
            flights.add(new Flight(busyUntil + LATENCY_NANOS + delay, sent, this, destination, copy));
            if (random.nextDouble() < faultRate) {
                flights.add(new Flight(busyUntil + 5 * LATENCY_NANOS, sent, this, destination, copy));
            }
        }

        @Override
        public InetSocketAddress self() {
            return address;
        }

        @Override
        public List<InetSocketAddress> addressesFor(InetSocketAddress destination) {
            return List.of(address);
        }

        @Override
        public List<InetSocketAddress> searchTargets() {
            return hosts.stream().map(host -> host.address).toList();
        }

        @Override
        public boolean isLocal(InetAddress other) {
            return other.equals(address.getAddress());
        }

        @Override
        public boolean isClosed(InetSocketAddress other) {
            return false;
        }

        @Override
        public void wakeUp() {}
    }
}
