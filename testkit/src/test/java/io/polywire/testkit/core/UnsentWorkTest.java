package io.polywire.testkit.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.polywire.Client;
import io.polywire.Codec;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.PayloadType;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.spi.Binding;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.Transport;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.lang.reflect.Proxy;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What does not get through in time is reported as that. */
class UnsentWorkTest {
    private static final Duration BRIEF = Duration.ofMillis(50);

    @RegisterExtension
    final Factories factories = new Factories();

    private final InProcessProvider wire = new InProcessProvider();

    @Test
    void aCallWhoseDeadlinePassesWhileItIsEncodedIsNotSent() {
        PayloadType<String> slow = PayloadType.of(String.class, new SlowCodec());
        Service<String, String> echo = Service.of("/echo", slow, slow);
        Recorder<String> handled = new Recorder<>();
        factories.on(wire).createServer(echo, request -> {
            handled.accept(request);
            return request;
        });
        Client<String, String> client = factories.on(wire).createClient(echo);
        assertThat(client.awaitReady(Wait.PATIENCE)).isTrue();

        assertThatExceptionOfType(InterfaceException.class)
                .isThrownBy(() -> client.call("late", BRIEF))
                .returns(ErrorCode.DEADLINE_EXCEEDED, InterfaceException::code)
                .returns(Delivery.NOT_SENT, InterfaceException::delivery);
        assertThat(client.call("in time")).isEqualTo("in time");
        assertThat(handled.all()).containsExactly("in time");
    }

    @Test
    void aClosingPublisherCountsTheMessagesThatWereNeverConfirmed() {
        Topic<String> topic = Topic.of("/news", String.class);
        factories.on(ForwardingTransport.around(wire, LosingMessages::new)).createSubscriber(topic, message -> {});
        Publisher<String> publisher = factories
                .open(Factories.builder(wire).setting("close_grace", BRIEF))
                .createPublisher(topic);
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        publisher.publish("one");
        publisher.publish("two");
        assertThat(publisher.droppedCount()).isZero();

        publisher.close();

        assertThat(publisher.droppedCount()).isEqualTo(2);
    }

    private static final class SlowCodec implements Codec<String> {
        @Override
        public String encoding() {
            return "text/plain";
        }

        @Override
        public byte[] encode(String value) {
            Wait.elapse(BRIEF.multipliedBy(2));
            return value.getBytes(UTF_8);
        }

        @Override
        public String decode(byte[] bytes) {
            return new String(bytes, UTF_8);
        }
    }

    /** Its subscribers get control data, and no message. */
    private static final class LosingMessages extends ForwardingTransport {
        LosingMessages(Transport inner) {
            super(inner);
        }

        @Override
        public Binding subscribe(LocalEndpoint local, SubscriberPort port) {
            return super.subscribe(local, (SubscriberPort) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {SubscriberPort.class},
                    (self, method, given) ->
                            method.getName().startsWith("onMessage") ? null : method.invoke(port, given)));
        }
    }
}
