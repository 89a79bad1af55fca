package io.polywire.micrometer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.observation.DefaultMeterObservationHandler;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import io.polywire.Client;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testkit.Wait;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class MetersTest {
    private static final Service<Integer, Integer> INVERT = Service.of("/invert", Integer.class, Integer.class);

    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    private final InterfaceFactory.Builder builder =
            InterfaceFactory.builder("maths").setting("chain", "inprocess").setting("call_timeout", Wait.PATIENCE);

    private static void callThrice(InterfaceFactory factory) {
        factory.createServer(INVERT, number -> 100 / number);
        Client<Integer, Integer> client = factory.createClient(INVERT);
        client.call(1);
        assertThatThrownBy(() -> client.call(0)).hasMessageContaining("by zero");
        assertThatThrownBy(() -> client.call(2, Duration.ZERO)).hasMessageContaining("deadline");
    }

    private double count(String name, String... tags) {
        return meters.find(name).tags(tags).functionCounters().stream()
                .mapToDouble(FunctionCounter::count)
                .sum();
    }

    @Test
    void interfacesThatComeLaterGetMetersUntilTheBinderCloses() {
        try (InterfaceFactory factory = builder.build();
                PolywireMetrics metrics = new PolywireMetrics(factory)) {
            metrics.bindTo(meters);
            callThrice(factory);
            Topic<String> news = Topic.of("news", String.class);
            factory.createSubscriber(news, text -> {});
            Publisher<String> publisher = factory.createPublisher(news);
            assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
            publisher.publish("one");

            await().atMost(Wait.PATIENCE).untilAsserted(() -> {
                assertThat(count("polywire.calls", "type", "client", "transport", "inprocess"))
                        .isEqualTo(2);
                assertThat(count("polywire.calls", "type", "client", "transport", "none"))
                        .isEqualTo(1);
                assertThat(count("polywire.errors", "type", "server", "interface", "/invert"))
                        .isEqualTo(1);
                assertThat(count("polywire.published", "module", "maths")).isEqualTo(1);
                assertThat(count("polywire.messages", "type", "subscriber")).isEqualTo(1);
                assertThat(meters.find("polywire.queue.depth").gauges()).hasSize(4);
            });
        }
        assertThat(meters.getMeters()).isEmpty();
    }

    @Test
    void observationsBecomeTimersByCode() {
        ObservationRegistry observations = ObservationRegistry.create();
        observations
                .observationConfig()
                .observationHandler(
                        DefaultMeterObservationHandler.builder(meters).build());
        try (InterfaceFactory factory = builder.clientInterceptor(PolywireObservations.client(observations))
                .serverInterceptor(PolywireObservations.server(observations))
                .build()) {
            callThrice(factory);
        }
        assertThat(meters.get("polywire.client").tag("interface", "/invert").timers())
                .extracting(timer -> timer.getId().getTag("code") + " " + timer.count())
                .containsExactlyInAnyOrder("OK 1", "UNKNOWN 1", "DEADLINE_EXCEEDED 1");
        assertThat(meters.get("polywire.server").tag("transport", "inprocess").timers())
                .extracting(timer -> timer.getId().getTag("code") + " " + timer.count())
                .containsExactlyInAnyOrder("OK 1", "UNKNOWN 1");
    }
}
