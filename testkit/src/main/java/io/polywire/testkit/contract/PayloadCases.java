package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;

import com.fasterxml.jackson.core.type.TypeReference;
import io.polywire.Action;
import io.polywire.ActionClient;
import io.polywire.Client;
import io.polywire.Codec;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.PayloadType;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/** What payloads may be, how large, and what happens when two ends disagree. */
final class PayloadCases {
    private static final int LIMIT = 100_000;
    private static final int DEFAULT_LIMIT = 16 << 20;

    record Reading(String place, double value, Instant at, List<Integer> samples, Map<String, Boolean> flags) {}

    record Count(int count) {}

    private PayloadCases() {}

    @Case
    static void carriesRecordsGenericTypesAndNothing(Rig rig) {
        PayloadType<List<Reading>> readings = PayloadType.of(new TypeReference<List<Reading>>() {});
        List<Reading> sent = List.of(new Reading(
                "\u65e5\u672c\ud83d\ude00\0\"",
                -1.5e300,
                Instant.ofEpochSecond(1, 2),
                List.of(1, 2),
                Map.of("ok", true)));
        assertEquals(
                sent,
                rig.serve(Service.of(rig.name("list"), readings, readings), request -> request)
                        .call(sent));
        Recorder<String> told = new Recorder<>();
        rig.far()
                .createAsyncServer(
                        Service.of(rig.name("void"), String.class, Void.class),
                        request -> CompletableFuture.runAsync(() -> told.accept(request), Runnable::run));
        assertNull(rig.near()
                .createClient(Service.of(rig.name("void"), String.class, Void.class))
                .call("hello"));
        assertEquals(List.of("hello"), told.all());
    }

    @Case
    static void callsAreIntactUpToTheLimitAndFailOverIt(Rig rig) {
        rig.set("max_message_size", LIMIT);
        Client<byte[], byte[]> echo = rig.serve(bytesService(rig, "echo"), request -> request);
        Client<Integer, byte[]> make =
                rig.serve(Service.of(rig.name("make"), Integer.class, byte[].class), PayloadCases::bytes);
        tooLarge(Delivery.NOT_SENT, () -> echo.call(bytes(LIMIT + 1)));
        tooLarge(Delivery.ANSWERED, () -> make.call(LIMIT + 1));
        for (int size : new int[] {0, 1, 1400, 8191, 65_500, 65_536, LIMIT, 2}) {
            assertArrayEquals(bytes(size), echo.call(bytes(size)));
        }
        assertArrayEquals(bytes(3), make.call(3));
    }

    @Case
    static void messagesAreIntactUpToTheLimitAndFailOverIt(Rig rig) {
        rig.set("max_message_size", LIMIT);
        Recorder<byte[]> got = new Recorder<>();
        Publisher<byte[]> publisher = rig.subscribe(Topic.of(rig.name("bytes"), byte[].class), got);
        publisher.publish(bytes(0));
        publisher.publish(bytes(LIMIT));
        tooLarge(Delivery.NOT_SENT, () -> publisher.publish(bytes(LIMIT + 1)));
        publisher.publish(bytes(1));
        assertSizes(got.awaitCount(3), 0, LIMIT, 1);
    }

    @Case
    static void goalsAreIntactUpToTheLimitAndFailOverIt(Rig rig) {
        rig.set("max_message_size", LIMIT);
        ActionClient<byte[], byte[], byte[]> client =
                rig.serve(Action.of(rig.name("bytes"), byte[].class, byte[].class, byte[].class), goal -> {
                    int size = goal.goal().length;
                    goal.publishFeedback(size == 1 ? bytes(LIMIT + 1) : goal.goal());
                    return size == 2 ? bytes(LIMIT + 1) : goal.goal();
                });
        Recorder<byte[]> feedback = new Recorder<>();
        tooLarge(Delivery.NOT_SENT, () -> client.execute(bytes(LIMIT + 1), feedback));
        tooLarge(Delivery.ANSWERED, () -> client.execute(bytes(1), feedback));
        tooLarge(Delivery.ANSWERED, () -> client.execute(bytes(2), feedback));
        for (int size : new int[] {0, LIMIT, 3}) {
            assertArrayEquals(bytes(size), client.execute(bytes(size), feedback));
        }
        assertSizes(feedback.all(), 2, 0, LIMIT, 3);
    }

    @Case
    static void theReceiversLimitCountsToo(Rig rig) {
        InterfaceFactory roomy = rig.factory("roomy");
        InterfaceFactory tight = rig.set("max_message_size", LIMIT).factory("tight");
        tight.createServer(bytesService(rig, "in"), request -> request);
        roomy.createServer(bytesService(rig, "out"), request -> bytes(LIMIT + 1));
        Client<byte[], byte[]> in = roomy.createClient(bytesService(rig, "in"));
        tooLarge(Delivery.NOT_SENT, () -> in.call(bytes(LIMIT + 1)));
        tooLarge(
                Delivery.ANSWERED,
                () -> tight.createClient(bytesService(rig, "out")).call(bytes(1)));
        assertArrayEquals(bytes(1), in.call(bytes(1)));

        Topic<byte[]> topic = Topic.of(rig.name("bytes"), byte[].class);
        Recorder<byte[]> got = new Recorder<>();
        Subscriber subscriber = tight.createSubscriber(topic, got);
        Publisher<byte[]> publisher = Expect.ready(roomy.createPublisher(topic), 1);
        Stream.of(1, LIMIT + 1, 2).map(PayloadCases::bytes).forEach(publisher::publish);
        assertSizes(got.awaitCount(2), 1, 2);
        assertEquals(1, subscriber.droppedCount());
    }

    @Case(Case.Pace.ALONE)
    static void carriesTheDefaultLimitOf16MiB(Rig rig) {
        rig.set("liveness_timeout", Wait.PATIENCE);
        byte[] large = bytes(DEFAULT_LIMIT);
        assertArrayEquals(
                large, rig.serve(bytesService(rig, "echo"), request -> request).call(large));
        Recorder<byte[]> got = new Recorder<>();
        rig.subscribe(Topic.of(rig.name("large"), byte[].class), got).publish(large);
        assertArrayEquals(large, got.awaitCount(1).get(0));
    }

    @Case
    static void eachReceiverOwnsItsBytes(Rig rig) {
        Topic<byte[]> topic = Topic.of(rig.name("shared"), byte[].class);
        Recorder<byte[]> got = new Recorder<>();
        rig.far().createSubscriber(topic, got);
        rig.far().createSubscriber(topic, got);
        byte[] reused = bytes(8);
        Expect.ready(rig.near().createPublisher(topic), 2).publish(reused);
        Arrays.fill(reused, (byte) 0);
        List<byte[]> both = got.awaitCount(2);
        assertSizes(both, 8, 8);
        assertNotSame(both.get(0), both.get(1));
    }

    @Case
    static void aRequestThatDoesNotFitFailsAlone(Rig rig) {
        Client<Count, Count> good = rig.serve(Service.of(rig.name("count"), Count.class, Count.class), count -> count);
        Client<Object, Object> loose =
                rig.near().createClient(Service.of(rig.name("count"), Object.class, Object.class));
        Client<byte[], byte[]> raw = rig.near().createClient(bytesService(rig, "count"));
        assertEquals(Map.of("count", 1), loose.call(Map.of("count", 1, "unknown", true)));
        Expect.failure(
                ErrorCode.INVALID_ARGUMENT,
                Delivery.ANSWERED,
                () -> loose.call(Map.of("count", "many")),
                good.name(),
                "many");
        Expect.failure(
                ErrorCode.INVALID_ARGUMENT, Delivery.ANSWERED, () -> raw.call(bytes(4)), Codec.JSON, Codec.BYTES);
        rig.events(rig.far()).await(InterfaceEvent.Kind.MISMATCH, good.name());
        assertEquals(new Count(3), good.call(new Count(3)));
    }

    @Case
    static void aMessageInAnotherEncodingIsReportedAndOthersCarryOn(Rig rig) {
        Recorder<Integer> got = new Recorder<>();
        Publisher<Integer> good = rig.subscribe(rig.topic("mixed"), got);
        Expect.ready(rig.near().createPublisher(Topic.of(good.name(), byte[].class)), 1)
                .publish(new byte[] {'7'});
        rig.events(rig.far()).await(InterfaceEvent.Kind.MISMATCH, good.name(), Codec.JSON, Codec.BYTES);
        good.publish(1);
        Expect.sequence(1, 1, got);
    }

    @Case
    static void differentTypeNamesDoNotMatch(Rig rig) {
        Service<Count, Count> service = Service.of(rig.name("typed"), Count.class, Count.class);
        Client<Count, Count> good = rig.serve(service.withTypeName("contract/srv/One"), count -> count);
        Client<Count, Count> other = rig.near().createClient(service.withTypeName("contract/srv/Two"));
        Expect.failure(
                ErrorCode.FAILED_PRECONDITION,
                Delivery.NOT_SENT,
                () -> other.call(new Count(1)),
                service.name(),
                "contract/srv/One",
                "contract/srv/Two");
        assertEquals(new Count(1), good.call(new Count(1)));

        Topic<Count> topic = Topic.of(rig.name("typed_topic"), Count.class);
        Recorder<Count> got = new Recorder<>();
        Publisher<Count> fitting = rig.subscribe(topic.withTypeName("contract/msg/One"), got);
        Publisher<Count> odd = rig.near().createPublisher(topic.withTypeName("contract/msg/Two"));
        for (InterfaceFactory side : List.of(rig.near(), rig.far())) {
            rig.events(side).await(InterfaceEvent.Kind.MISMATCH, topic.name(), "contract/msg/One", "contract/msg/Two");
        }
        odd.publish(new Count(2));
        fitting.publish(new Count(1));
        assertEquals(List.of(new Count(1)), got.awaitCount(1));
        assertEquals(0, odd.subscriberCount());
    }

    private static Service<byte[], byte[]> bytesService(Rig rig, String last) {
        return Service.of(rig.name(last), byte[].class, byte[].class);
    }

    private static void tooLarge(Delivery delivery, Executable action) {
        Expect.failure(ErrorCode.RESOURCE_EXHAUSTED, delivery, action, LIMIT + 1, LIMIT);
    }

    private static void assertSizes(List<byte[]> got, int... sizes) {
        assertArrayEquals(sizes, got.stream().mapToInt(each -> each.length).toArray());
        got.forEach(each -> assertArrayEquals(bytes(each.length), each));
    }

    /** Returns noise that depends on the size alone. */
    private static byte[] bytes(int size) {
        byte[] bytes = new byte[size];
        new SplittableRandom(size).nextBytes(bytes);
        return bytes;
    }
}
