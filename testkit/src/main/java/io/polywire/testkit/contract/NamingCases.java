package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.polywire.ActionClient;
import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.GoalContext;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.Publisher;
import io.polywire.Qos;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Names, replicas and discovery. */
final class NamingCases {
    private static final List<String> AWKWARD = List.of(
            "a_b/c",
            "a/b_c",
            "a/b/c",
            "a/b",
            "A/b",
            "a%2Fb",
            "a.b",
            "a/*",
            "a/**",
            "a/#",
            "a/+",
            "a/../a/b",
            "*#+..",
            "$SYS?[x] {y}:@\\\n\0",
            "gr\u00f6\u00dfe/\u6e29\u5ea6/\ud83d\ude00",
            "long".repeat(500) + "1",
            "long".repeat(500) + "2");

    private NamingCases() {}

    @Case
    static void servicesOfAnyNameStayApart(Rig rig) {
        AWKWARD.forEach(name -> rig.far().createServer(rig.service(name), request -> name));
        List<Client<String, String>> clients = AWKWARD.stream()
                .map(name -> rig.near().createClient(rig.service(name)))
                .toList();
        for (int round = 0; round < 2; round++) {
            assertEquals(
                    AWKWARD, clients.stream().map(client -> client.call("")).toList());
        }
    }

    @Case
    static void topicsOfAnyNameStayApart(Rig rig) {
        Recorder<String> got = new Recorder<>();
        AWKWARD.forEach(name ->
                rig.far().createSubscriber(rig.topic(name), index -> got.accept(name + " <- " + AWKWARD.get(index))));
        List<Publisher<Integer>> publishers = AWKWARD.stream()
                .map(name -> rig.near().createPublisher(rig.topic(name)))
                .toList();
        for (int i = 0; i < publishers.size(); i++) {
            Expect.ready(publishers.get(i), 1).publish(i);
        }
        got.awaitCount(AWKWARD.size());
        publishers.forEach(publisher -> assertEquals(1, publisher.subscriberCount(), publisher.name()));
        assertEquals(
                AWKWARD.stream().map(name -> name + " <- " + name).sorted().toList(),
                got.all().stream().sorted().toList());
    }

    @Case
    static void aServiceATopicAndAnActionMayShareAName(Rig rig) {
        String name = "gr\u00f6\u00dfe/*#+";
        Recorder<Integer> got = new Recorder<>();
        Client<String, String> client = rig.serve(rig.service(name), request -> "service");
        ActionClient<String, Integer, String> goals = rig.serve(rig.action(name), goal -> "action");
        rig.subscribe(rig.topic(name), got).publish(1);
        for (int i = 0; i < 2; i++) {
            assertEquals("service", client.call(""));
            assertEquals("action", goals.execute("", got));
        }
        Expect.sequence(1, 1, got);
    }

    @Case
    static void aRelativeNameBelongsToAModule(Rig rig) {
        Service<String, String> relative = Service.of("add", String.class, String.class);
        Server server = rig.factory(rig.module()).createServer(relative, request -> request);
        assertEquals(rig.name("add"), server.name());
        InterfaceOptions there = InterfaceOptions.defaults().withModule(rig.module());
        assertEquals("one", rig.near().createClient(relative, there).call("one"));
        assertEquals("two", rig.near().createClient(rig.service("add")).call("two"));
    }

    @Case
    static void eachCallRunsOnOneReplicaOrOnTheOneNamed(Rig rig) {
        Service<String, String> service = rig.service("replicated");
        Recorder<String> handled = new Recorder<>();
        List<String> ids = List.of("left/*", "r\u00efght #");
        List<Server> replicas = ids.stream()
                .map(id -> rig.open(InterfaceFactory.builder("worker").moduleId(id))
                        .createServer(service, request -> {
                            handled.accept(request);
                            return id;
                        }))
                .toList();
        Client<String, String> any = rig.near().createClient(service);
        Set<String> answered = new HashSet<>();
        AtomicInteger calls = new AtomicInteger();
        Wait.until("both replicas to answer", () -> {
            answered.add(any.call("call " + calls.incrementAndGet()));
            return answered.size() == 2;
        });
        for (String id : ids) {
            Client<String, String> pinned = rig.near().createClient(service, withId(id));
            for (int i = 0; i < 4; i++) {
                assertEquals(id, pinned.call("call " + calls.incrementAndGet()));
            }
        }
        Client<String, String> nobody = rig.near().createClient(service, withId("left"));
        Expect.failure(ErrorCode.UNAVAILABLE, Delivery.NOT_SENT, () -> nobody.call("", Rig.SHORT), "'left'");

        Client<String, String> leaving = Expect.ready(rig.near().createClient(service, withId(ids.get(0))));
        replicas.get(0).close();
        Wait.until("the replica to be gone", () -> leaving.protocols().isEmpty());
        for (int i = 0; i < 4; i++) {
            assertEquals(ids.get(1), any.call("call " + calls.incrementAndGet()));
        }
        assertEquals(calls.get(), handled.size());
    }

    @Case
    static void aSecondServerWithTheSameIdIsRefusedUntilTheFirstCloses(Rig rig) {
        Service<String, String> service = rig.service("single");
        Server first = rig.far().createServer(service, request -> "first");
        rig.far().createActionServer(rig.action("task"), goal -> "first");
        for (InterfaceFactory rival : List.of(rig.near(), rig.far())) {
            Expect.failure(
                    ErrorCode.ALREADY_EXISTS,
                    Delivery.NOT_SENT,
                    () -> rival.createServer(service, request -> "rival"),
                    service.name());
        }
        Expect.failure(
                ErrorCode.ALREADY_EXISTS,
                Delivery.NOT_SENT,
                () -> rig.near().createActionServer(rig.action("task"), goal -> "rival"));
        Client<String, String> client = rig.near().createClient(service);
        assertEquals("first", client.call(""));
        first.close();
        Wait.until("the server to be gone", () -> client.protocols().isEmpty());
        rig.near().createServer(service, request -> "second");
        assertEquals("second", client.call(""));
    }

    @Case
    static void aSubscriberCanPickItsPublisherByModuleId(Rig rig) {
        Topic<Integer> topic = rig.topic("sensors");
        Recorder<Integer> all = new Recorder<>();
        Recorder<Integer> picked = new Recorder<>();
        rig.far().createSubscriber(topic, all);
        rig.far().createSubscriber(topic, picked, withId("rear"));
        Expect.ready(rig.near().createPublisher(topic, withId("front")), 1).publish(1);
        all.awaitCount(1);
        Expect.ready(rig.near().createPublisher(topic, withId("rear")), 2).publish(2);
        Expect.sequence(1, 2, all);
        Expect.sequence(2, 2, picked);
    }

    @Case
    static void discoverListsWhatIsThereNow(Rig rig) {
        InterfaceFactory owner = rig.open(InterfaceFactory.builder("owner").moduleId("seven"));
        Server server = owner.createServer(rig.service("s\u00e9rvice"), request -> request);
        owner.createActionServer(rig.action("action"), GoalContext::goal);
        owner.createPublisher(rig.topic("out").withQos(Qos.latched()));
        owner.createSubscriber(rig.topic("in"), message -> {});
        Set<String> expected = new HashSet<>(Set.of(
                "SERVER " + server.name() + " owner seven VOLATILE",
                "ACTION_SERVER " + rig.name("action") + " owner seven VOLATILE",
                "PUBLISHER " + rig.name("out") + " owner seven TRANSIENT_LOCAL",
                "SUBSCRIBER " + rig.name("in") + " owner seven VOLATILE"));
        awaitDiscovery(rig, expected);
        server.close();
        expected.removeIf(line -> line.startsWith("SERVER"));
        awaitDiscovery(rig, expected);
    }

    private static void awaitDiscovery(Rig rig, Set<String> expected) {
        Supplier<List<String>> found = () -> rig.transport(rig.near()).discover(Duration.ofMillis(500)).stream()
                .filter(endpoint -> endpoint.name().startsWith(rig.name("")))
                .map(endpoint -> endpoint.type() + " " + endpoint.name() + " " + endpoint.module() + " "
                        + endpoint.moduleId() + " " + endpoint.qos().durability())
                .sorted()
                .toList();
        Wait.until(
                () -> "discover to list " + expected + ", not " + found.get(),
                () -> found.get().equals(expected.stream().sorted().toList()));
    }

    private static InterfaceOptions withId(String moduleId) {
        return InterfaceOptions.defaults().withModuleId(moduleId);
    }
}
