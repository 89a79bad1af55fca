package io.polywire.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.polywire.Action;
import io.polywire.ActionServer;
import io.polywire.CallOptions;
import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceEvent.Kind;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.spi.Binding;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The bounds on handlers, feedback and events. */
class LimitsAndEventsTest {
    private static final Topic<Integer> NUMBERS = Topic.of("/numbers", Integer.class);

    @RegisterExtension
    final Factories factories = new Factories();

    private final InterfaceFactory factory = factories.on(new InProcessProvider());

    @Test
    void callsBeyondTheLimitQueueAndOneThatIsCancelledThereNeverRuns() {
        Service<String, String> service = Service.of("/narrow", String.class, String.class);
        CompletableFuture<String> release = new CompletableFuture<>();
        Recorder<String> handled = new Recorder<>();
        factory.createServer(
                service,
                request -> {
                    handled.accept(request);
                    return release.join();
                },
                InterfaceOptions.defaults().withSetting("max_concurrent_calls", "1"));
        factory.createServer(Service.of("/other", String.class, String.class), request -> request);
        Client<String, String> client = factory.createClient(service);
        Future<String> running = client.callAsync("running");
        handled.awaitCount(1);
        assertThat(client.callAsync("cancelled").cancel(false)).isTrue();
        Future<String> queued = client.callAsync("queued");
        // This transport keeps a factory's traffic in order, so the server has now heard all of the above.
        factory.createClient(Service.of("/other", String.class, String.class)).call("");
        assertThat(handled.all()).containsExactly("running");
        release.complete("done");
        assertThat(List.of(Wait.result(running), Wait.result(queued))).containsOnly("done");
        assertThat(handled.all()).containsExactly("running", "queued");
    }

    @Test
    void aCallerThatReadsNoRepliesWaitsWithoutTakingTheOthersTurn() {
        AtomicBoolean congested = new AtomicBoolean(true);
        AtomicBoolean asked = new AtomicBoolean();
        InterfaceFactory narrow = factories.on(ForwardingTransport.around(
                new InProcessProvider(), inner -> new ForwardingTransport(inner) {
                    @Override
                    public Binding serve(LocalEndpoint local, ExchangeHandler handler) {
                        return super.serve(
                                local,
                                (request, caller, replies) -> handler.open(request, caller, new ReplySink() {
                                    @Override
                                    public void accept(Reply reply) {
                                        replies.accept(reply);
                                    }

                                    @Override
                                    public boolean isCongested() {
                                        asked.set(true);
                                        return request.metadata().containsKey("deaf") && congested.get();
                                    }
                                }));
                    }
                }));
        Service<String, String> service = Service.of("/narrow", String.class, String.class);
        narrow.createServer(
                service, request -> request, InterfaceOptions.defaults().withSetting("max_concurrent_calls", "1"));
        Client<String, String> client = narrow.createClient(service);
        Future<String> waiting = client.callAsync("late", CallOptions.defaults().withMetadata("deaf", "yes"));
        Wait.until("the first call to arrive", asked::get);

        assertThat(client.call("prompt")).isEqualTo("prompt");
        assertThat(waiting).isNotDone();
        congested.set(false);
        assertThat(Wait.result(waiting)).isEqualTo("late");
    }

    @Test
    void feedbackForAStuckClientIsDroppedAndCountedAndTheGoalEnds() {
        Action<String, Integer, String> action = Action.of("/chatty", String.class, Integer.class, String.class);
        CompletableFuture<String> finished = new CompletableFuture<>();
        ActionServer server = factory.createActionServer(
                action,
                goal -> {
                    IntStream.range(0, 3000).forEach(goal::publishFeedback);
                    finished.complete("");
                    return "done";
                },
                InterfaceOptions.defaults().withSetting("stall_timeout", "50ms"));
        Recorder<Integer> got = new Recorder<>();
        String result = factory.createActionClient(action).execute("", feedback -> {
            finished.join();
            got.accept(feedback);
        });
        server.close();
        assertThat(result).isEqualTo("done");
        assertThat(got.all()).isSorted().hasSizeLessThan(3000);
        awaitTotal(Kind.MESSAGES_DROPPED, 3000 - got.size());
    }

    @Test
    void aFloodOfFailuresMakesFewEventsThatAddUpAndAreSafeToPrint() {
        factory.createSubscriber(NUMBERS, message -> {
            throw new IllegalStateException("\u001b[2J\nwiped");
        });
        Publisher<Integer> publisher = factory.createPublisher(NUMBERS);
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        IntStream.range(0, 2000).forEach(publisher::publish);
        awaitTotal(Kind.CALLBACK_FAILED, 2000);
        assertThat(factories.events(factory).of(Kind.CALLBACK_FAILED))
                .hasSizeLessThan(100)
                .allSatisfy(event -> assertThat(event.message())
                        .contains("/numbers", "wiped")
                        .doesNotContain("\u001b", "\n"));
    }

    @Test
    void aListenerThatThrowsCostsOnlyItselfAndOneThatIsRemovedHearsNoMore() {
        EventRecorder removed = new EventRecorder();
        EventRecorder last = new EventRecorder();
        factory.addListener(event -> {
            throw new AssertionError("a listener's own bug");
        });
        factory.addListener(removed);
        factory.addListener(last);
        factory.createPublisher(NUMBERS);
        last.await(Kind.TRANSPORT_CHOSEN, "publisher");
        factory.removeListener(removed);
        factory.createSubscriber(NUMBERS, message -> {});
        last.await(Kind.TRANSPORT_CHOSEN, "subscriber");
        assertThat(removed.all()).hasSize(1);
    }

    private void awaitTotal(Kind kind, long total) {
        await().atMost(Wait.PATIENCE)
                .until(
                        () -> factories.events(factory).of(kind).stream()
                                .mapToLong(InterfaceEvent::count)
                                .sum(),
                        sum -> sum == total);
    }
}
