package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.polywire.CallContext;
import io.polywire.CallOptions;
import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.Peer;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.spi.Capability;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Calls, their errors and their context. */
final class CallCases {
    record Add(long a, long b) {}

    record Sum(long sum) {}

    private CallCases() {}

    @Case
    static void answersBlockingAndAsyncCalls(Rig rig) {
        Client<Add, Sum> client =
                rig.serve(Service.of(rig.name("add"), Add.class, Sum.class), add -> new Sum(add.a() + add.b()));
        assertEquals(new Sum(42), client.call(new Add(10, 32)));
        assertEquals(new Sum(-1), Wait.result(client.callAsync(new Add(1, -2))));
        assertEquals(List.of(rig.protocol), client.protocols());
    }

    @Case
    static void callsAServerOfItsOwnFactory(Rig rig) {
        rig.near().createServer(rig.service("own"), request -> request + "!");
        assertEquals("me!", rig.near().createClient(rig.service("own")).call("me"));
    }

    @Case
    static void aCallWaitsForAServerThatStartsLater(Rig rig) {
        Client<String, String> client = rig.near().createClient(rig.service("late"));
        assertFalse(client.awaitReady(Duration.ofMillis(20)));
        assertEquals(List.of(), client.protocols());
        Future<String> early = client.callAsync("async");
        Job<String> blocked = rig.start(() -> client.call("blocking"));
        rig.far().createServer(rig.service("late"), request -> request + "!");
        assertEquals("async!", Wait.result(early));
        assertEquals("blocking!", blocked.result());
    }

    @Case
    static void readyMeansThatTheNextCallArrives(Rig rig) {
        InterfaceOptions failFast = InterfaceOptions.defaults().withFailFast(true);
        for (int i = 0; i < Soak.count(5, 200); i++) {
            Service<String, String> service = rig.service("ready" + i);
            try (Client<String, String> client = rig.near().createClient(service, failFast)) {
                Expect.failure(ErrorCode.UNAVAILABLE, Delivery.NOT_SENT, () -> client.call("early"), service.name());
                try (Server server = rig.far().createServer(service, request -> request)) {
                    assertEquals("now", Expect.ready(client).call("now"));
                }
            }
        }
    }

    @Case
    static void eachOfManyCallsGetsItsOwnReplyAndRunsOnce(Rig rig) {
        Recorder<String> handled = new Recorder<>();
        Client<String, String> client = rig.serve(rig.service("many"), request -> {
            handled.accept(request);
            return request;
        });
        int each = Soak.count(40, 500);
        List<Job<Boolean>> threads = IntStream.range(0, 4)
                .mapToObj(thread -> rig.start(() -> IntStream.range(0, each)
                        .mapToObj(i -> thread + ":" + i)
                        .allMatch(token -> client.call(token).equals(token))))
                .toList();
        List<CompletableFuture<String>> burst = IntStream.range(0, 4 * each)
                .mapToObj(i -> client.callAsync("async:" + i))
                .toList();
        for (int i = 0; i < burst.size(); i++) {
            assertEquals("async:" + i, Wait.result(burst.get(i)));
        }
        assertEquals(8 * each, Set.copyOf(handled.awaitCount(8 * each)).size());
        threads.forEach(thread -> assertTrue(thread.result(), "each thread got its own replies"));
        assertEquals(8 * each, handled.size());
    }

    @Case
    static void aHandlersExceptionReachesItsCallerAlone(Rig rig) {
        Client<String, String> client = rig.serve(rig.service("picky"), request -> switch (request) {
            case "bug" -> throw new IllegalStateException("broken: \u00fc\u65e5\u672c\n100%");
            case "long" -> throw new IOException("\u65e5".repeat(100_000));
            case "one", "three" -> request;
            default -> throw new InterfaceException(ErrorCode.valueOf(request), "chosen");
        });
        assertEquals("one", client.call("one"));
        Expect.failure(
                ErrorCode.UNKNOWN,
                Delivery.ANSWERED,
                () -> client.call("bug"),
                "IllegalStateException",
                "broken: \u00fc\u65e5\u672c\n100%");
        Expect.failure(ErrorCode.UNKNOWN, Delivery.ANSWERED, () -> client.call("long"), "\u65e5".repeat(100));
        for (ErrorCode code : ErrorCode.values()) {
            Expect.failure(code, Delivery.ANSWERED, () -> Wait.result(client.callAsync(code.name())), "chosen");
        }
        assertEquals("three", client.call("three"));
    }

    @Case
    static void anAsyncHandlerAnswersLaterAndInAnyOrder(Rig rig) {
        Map<String, CompletableFuture<String>> pending = new ConcurrentHashMap<>();
        rig.far()
                .createAsyncServer(
                        rig.service("later"),
                        request -> pending.computeIfAbsent(request, key -> new CompletableFuture<>()));
        Client<String, String> client = rig.near().createClient(rig.service("later"));
        Future<String> first = client.callAsync("first");
        Future<String> second = client.callAsync("second");
        Wait.until("both calls to arrive", () -> pending.size() == 2);
        Objects.requireNonNull(pending.get("second")).complete("done");
        assertEquals("done", Wait.result(second));
        assertFalse(first.isDone());
        Objects.requireNonNull(pending.get("first"))
                .completeExceptionally(new InterfaceException(ErrorCode.NOT_FOUND, "gone"));
        Expect.failure(ErrorCode.NOT_FOUND, Delivery.ANSWERED, () -> Wait.result(first), "gone");
    }

    @Case
    static void slowHandlersHoldUpNoOtherCall(Rig rig) {
        Gate gate = rig.gate();
        Client<String, String> client =
                rig.serve(rig.service("mixed"), request -> request.equals("slow") ? gate.pass(request) : request);
        List<CompletableFuture<String>> slow =
                Stream.generate(() -> client.callAsync("slow")).limit(12).toList();
        Job<String> blocking = rig.start(() -> client.call("slow"));
        gate.awaitArrivals(13);
        assertEquals("quick", client.call("quick"));
        gate.open();
        slow.forEach(call -> assertEquals("slow", Wait.result(call)));
        assertEquals("slow", blocking.result());
    }

    @Case
    static void handlersAndStagesMayMakeBlockingCalls(Rig rig) {
        Service<Integer, Integer> ping = Service.of(rig.name("ping"), Integer.class, Integer.class);
        Service<Integer, Integer> pong = Service.of(rig.name("pong"), Integer.class, Integer.class);
        Client<Integer, Integer> back = rig.far().createClient(pong);
        Client<Integer, Integer> forth = rig.serve(ping, depth -> depth == 0 ? 0 : 1 + back.call(depth - 1));
        rig.near().createServer(pong, depth -> depth == 0 ? 0 : 1 + forth.call(depth - 1));
        assertEquals(9, forth.call(9));
        Future<Integer> chained = forth.callAsync(3).thenApply(depth -> forth.call(depth + 1));
        assertEquals(4, Wait.result(chained));
    }

    @Case
    static void metadataAndTheCallersNameReachTheHandler(Rig rig) {
        Recorder<CallContext> seen = new Recorder<>();
        rig.far().createServer(rig.service("who"), request -> {
            seen.accept(CallContext.current());
            return request;
        });
        InterfaceFactory caller =
                rig.open(InterfaceFactory.builder("p\u00e4nel/left").moduleId("n\u00ba 1"));
        Client<String, String> client = caller.createClient(
                rig.service("who"), InterfaceOptions.defaults().withMetadata("tenant", "always"));
        Map<String, String> sent = Map.of(
                "trace-id", " \u00fc\u65e5\ud83d\ude00 %41\r\n\0",
                "empty", "",
                "grpc-timeout", "1n",
                "content-type", "text/plain",
                "blob-bin", "not base64!",
                "a.b_c", "\u00e9".repeat(3000));
        CallOptions options = CallOptions.defaults();
        for (Map.Entry<String, String> entry : sent.entrySet()) {
            options = options.withMetadata(entry.getKey(), entry.getValue());
        }
        client.call("with", options);
        client.call("without");

        CallContext with = seen.all().get(0);
        Map<String, String> expected = new HashMap<>(sent);
        expected.put("tenant", "always");
        assertEquals(expected, with.metadata());
        assertEquals(Map.of("tenant", "always"), seen.all().get(1).metadata());
        assertEquals(rig.name("who"), with.name());
        assertEquals(rig.protocol, with.protocol());
        assertEquals("p\u00e4nel/left", with.peer().module());
        assertEquals("n\u00ba 1", with.peer().moduleId());
    }

    @Case(needs = Capability.PEER_CREDENTIALS)
    static void theKernelVouchesForTheCaller(Rig rig) throws IOException {
        Client<String, String> client = rig.serve(rig.service("who"), request -> {
            Peer peer = CallContext.current().peer();
            return peer.uid().orElseThrow() + " " + peer.pid().orElseThrow();
        });
        Object uid = Files.getAttribute(rig.directory.path(), "unix:uid");
        assertEquals(uid + " " + ProcessHandle.current().pid(), client.call(""));
    }
}
