package io.polywire.ros2.internal.rtps;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.ros2.internal.rtps.SimulatedDomain.Host;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.ros2.internal.rtps.wire.SampleIdentity;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeliveryTest {
    private static final EndpointQos RELIABLE = EndpointQos.of(true, false, 10);
    private static final EndpointQos BEST_EFFORT = EndpointQos.of(false, false, 10);

    private final Recorder written = new Recorder();
    private final Recorder read = new Recorder();

    private SimulatedDomain domain;
    private Host sender;
    private Host receiver;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void reliableSamplesArriveOnceAndInOrderOnABadNetwork(long seed) {
        Writer writer = connect(seed, RELIABLE, 0.2);
        var random = new Random(seed);
        List<byte[]> payloads = new ArrayList<>();
        for (int i = 0; i < 600; i++) {
            byte[] payload = new byte[4 * (random.nextInt(20) == 0 ? random.nextInt(8000) : random.nextInt(100))];
            random.nextBytes(payload);
            boolean meant = random.nextInt(4) > 0;
            writer.write(ParameterList.EMPTY, payload, reader -> meant);
            if (meant) {
                payloads.add(payload);
            }
            domain.run(Duration.ofNanos(random.nextInt(300_000)));
        }
        domain.runUntil(sender.participant::isFlushed);

        assertThat(read.samples.stream().map(Sample::payload)).containsExactlyElementsOf(payloads);
        assertThat(sender.participant.statistics().repairs()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.1, 0", "0.1, 200"})
    void aLargeSampleTravelsInFramesThatFitEthernetWithLittleWaste(double faultRate, int microsPerDatagram) {
        Writer writer = connect(1, RELIABLE, faultRate);
        domain.timePerDatagram(Duration.ofNanos(1000L * microsPerDatagram));
        byte[] payload = new byte[4_000_001];
        new Random(1).nextBytes(payload);
        var identity = new SampleIdentity(writer.guid(), 7);
        long before = domain.datagramsSent();
        writer.write(identity.addTo(new ParameterList.Builder()).build(), payload, reader -> true);
        domain.runUntil(() -> !read.samples.isEmpty());

        assertThat(Arrays.equals(read.samples.get(0).payload(), payload)).isTrue();
        assertThat(SampleIdentity.find(read.samples.get(0).inlineQos())).isEqualTo(identity);
        assertThat(domain.largestDatagram()).isLessThanOrEqualTo(1472);
        assertThat(domain.datagramsSent() - before).isLessThan(2L * payload.length / 1280);
    }

    @Test
    void aLostLastSampleIsRepaired() {
        Writer writer = connect(1, RELIABLE, 0);
        sender.mute = true;
        write(writer, 1);
        sender.mute = false;

        assertThat(domain.runUntil(() -> !read.samples.isEmpty())).isLessThan(Duration.ofMillis(50));
    }

    /** Otherwise a Fast DDS reader that keeps one sample takes a late repair for the newest, and never sees that. */
    @Test
    void samplesAreStampedInTheOrderOfWritingHoweverOftenTheyAreSent() {
        Writer writer = connect(1, RELIABLE, 0.2);
        var times = new SourceTimes(writer.guid().entityId());
        domain.tap((from, datagram) -> times.read(datagram));
        for (int i = 0; i < 100; i++) {
            writer.write(ParameterList.EMPTY, new byte[i % 10 == 0 ? 4000 : 4], reader -> true);
        }
        domain.runUntil(sender.participant::isFlushed);

        assertThat(sender.participant.statistics().repairs()).isPositive();
        assertThat(times.bySequence.values()).hasSize(100).allMatch(stamps -> stamps.size() == 1);
        assertThat(times.bySequence.values().stream().flatMap(Set::stream))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aSilentReaderIsSentNoMoreThanOneWindow() {
        Writer writer = connect(1, RELIABLE, 0);
        receiver.mute = true;
        IntStream.range(0, 1000).forEach(i -> write(writer, i));
        domain.run(Duration.ofSeconds(1));
        assertThat(read.samples).hasSize(256);
        assertThat(writer.readersBehind(new QueueSize(1000, 1 << 20))).hasSize(1);

        receiver.mute = false;
        domain.runUntil(() -> read.samples.size() == 1000);
    }

    @Test
    void aFullQueueDropsItsOldestAndSaysSo() {
        connect(1, RELIABLE, 0);
        var events = new Recorder();
        Writer writer = sender.participant.createWriter(Host.config("T", RELIABLE), new QueueSize(3, 1000), events);
        domain.runUntil(() -> events.matched.size() == 1);
        sender.mute = true;
        IntStream.rangeClosed(1, 5).forEach(i -> write(writer, i));
        sender.mute = false;
        domain.runUntil(sender.participant::isFlushed);

        assertThat(read.numbers()).containsExactly(3, 4, 5);
        assertThat(events.notes).containsExactly("dropped", "dropped");
    }

    @Test
    void aWithdrawnSampleIsNotRepaired() {
        Writer writer = connect(1, RELIABLE, 0);
        sender.mute = true;
        writer.withdraw(write(writer, 1));
        sender.mute = false;
        write(writer, 2);
        domain.runUntil(sender.participant::isFlushed);

        assertThat(read.numbers()).containsExactly(2);
    }

    @Test
    void anOversizedSampleIsReportedAndTheNextArrives() {
        Writer writer = connect(1, RELIABLE, 0);
        writer.write(ParameterList.EMPTY, new byte[SimulatedDomain.MAX_SAMPLE_BYTES + 1], reader -> true);
        write(writer, 2);
        domain.runUntil(sender.participant::isFlushed);

        assertThat(read.numbers()).containsExactly(2);
        assertThat(read.notes).containsExactly("oversized " + (SimulatedDomain.MAX_SAMPLE_BYTES + 1));
    }

    @Test
    void bestEffortLosesSamplesButNeverRepeatsOrSwapsThem() {
        Writer writer = connect(1, BEST_EFFORT, 0.2);
        for (int i = 0; i < 500; i++) {
            writer.write(
                    ParameterList.EMPTY,
                    ByteBuffer.allocate(i % 2 * 2000 + 4).putInt(i).array(),
                    reader -> true);
            domain.run(Duration.ofMillis(1));
        }

        assertThat(read.numbers()).isSorted().doesNotHaveDuplicates().hasSizeBetween(200, 450);
    }

    @Test
    void theFirstBestEffortSampleAfterAMatchArrives() {
        for (int seed = 0; seed < 20; seed++) {
            written.matched.clear();
            read.samples.clear();
            Writer writer = connect(seed, BEST_EFFORT, 0.4);
            domain.faultRate(0);
            write(writer, seed);
            domain.run(Duration.ofMillis(1));
            assertThat(read.numbers()).containsExactly(seed);
        }
    }

    @Test
    void aLateReaderGetsTheLastSamplesOnlyIfItIsTransientLocal() {
        EndpointQos latched = EndpointQos.of(true, true, 3);
        Writer writer = connect(1, latched, 0.2);
        IntStream.rangeClosed(1, 5).forEach(i -> write(writer, i));
        var durable = new Recorder();
        var fleeting = new Recorder();
        Host late = domain.join();
        late.reader(latched, durable);
        late.reader(RELIABLE, fleeting);
        domain.runUntil(() -> written.matched.size() == 3);
        write(writer, 6);
        domain.runUntil(sender.participant::isFlushed);

        assertThat(durable.numbers()).containsExactly(3, 4, 5, 6);
        assertThat(fleeting.numbers()).containsExactly(6);
    }

    @Test
    void aClosedWriterStillDeliversWhatItHadQueued() {
        Writer writer = connect(1, RELIABLE, 0.2);
        IntStream.range(0, 50).forEach(i -> write(writer, i));
        writer.close();
        domain.runUntil(() -> read.notes.contains("departed"));

        assertThat(read.samples).hasSize(50);
    }

    @Test
    void aReaderThatGaveUpOnAWriterGetsNothingTwiceWhenItReturns() {
        Writer writer = connect(1, RELIABLE, 0);
        // The writer hears that the reader is alive, but never its acknowledgement, so it keeps the sample.
        receiver.mute = true;
        write(writer, 1);
        domain.runUntil(() -> read.samples.size() == 1);
        receiver.deaf = true;
        domain.run(Duration.ofMillis(1));
        receiver.mute = false;
        domain.runUntil(() -> read.notes.contains("lost"));
        assertThat(written.notes).isEmpty();

        receiver.deaf = false;
        write(writer, 2);
        domain.runUntil(sender.participant::isFlushed);
        assertThat(read.numbers()).containsExactly(1, 2);
    }

    @Test
    void mutatedTrafficNeverThrowsAndLeavesOtherPeersWorking() {
        List<ByteBuffer> traffic = new ArrayList<>();
        domain = new SimulatedDomain(1);
        Host hostile = domain.join();
        receiver = domain.join();
        domain.tap((from, bytes) -> {
            if (from.equals(hostile)) {
                traffic.add(bytes);
            }
        });
        domain.faultRate(0.1);
        receiver.reader(RELIABLE, new Recorder());
        Writer back = receiver.writer(RELIABLE, new Recorder());
        hostile.reader(RELIABLE, new Recorder());
        Writer forth = hostile.writer(RELIABLE, new Recorder());
        domain.run(Duration.ofSeconds(1));
        for (int i = 0; i < 40; i++) {
            forth.write(ParameterList.EMPTY, new byte[200 * i], reader -> true);
            back.write(ParameterList.EMPTY, new byte[200 * i], reader -> true);
        }
        domain.run(Duration.ofSeconds(1));
        domain.tap((from, bytes) -> {});

        var random = new Random(1);
        for (int i = 0; i < 60_000; i++) {
            ByteBuffer original = traffic.get(random.nextInt(traffic.size()));
            ByteBuffer mutant = ByteBuffer.allocate(original.limit())
                    .put(original.duplicate())
                    .flip();
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                int at = 20 + random.nextInt(Math.min(mutant.limit() - 20, 200));
                mutant.put(at, (byte) (random.nextBoolean() ? random.nextInt() : mutant.get(at) + 1));
            }
            receiver.participant.receive(mutant, hostile.address);
            if (i % 1000 == 0) {
                domain.run(Duration.ofMillis(10));
            }
        }
        assertThat(receiver.participant.statistics().malformed()).isGreaterThan(1000);

        receiver.reader(RELIABLE, read);
        Writer writer = domain.join().writer(RELIABLE, written);
        domain.runUntil(() -> written.matched.size() == 3);
        writer.write(ParameterList.EMPTY, new byte[100_000], reader -> true);
        domain.runUntil(() -> read.samples.stream().anyMatch(sample -> sample.payload().length == 100_000));
    }

    private Writer connect(long seed, EndpointQos qos, double faultRate) {
        domain = new SimulatedDomain(seed);
        domain.faultRate(faultRate);
        sender = domain.join();
        receiver = domain.join();
        receiver.reader(qos, read);
        Writer writer = sender.writer(qos, written);
        domain.runUntil(() -> written.matched.size() == 1);
        return writer;
    }

    private static long write(Writer writer, int number) {
        return writer.write(
                ParameterList.EMPTY, ByteBuffer.allocate(4).putInt(number).array(), reader -> true);
    }
}
