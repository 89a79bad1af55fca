package io.polywire.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Codec;
import io.polywire.Definition;
import io.polywire.InterfaceFactory;
import io.polywire.PayloadType;
import io.polywire.ProtocolType;
import io.polywire.Publisher;
import io.polywire.Qos;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.spi.TransportProvider;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A transport that demands an encoding of its own, in a chain with one that does not. */
class DemandedCodecTest {
    private static final Service<String, String> ECHO = Service.of("/echo", String.class, String.class);
    private static final Topic<String> WORDS = Topic.of("/words", String.class).withQos(Qos.latched());

    @RegisterExtension
    final Factories factories = new Factories();

    private final Recorder<String> decoded = new Recorder<>();
    private final InProcessProvider plain = new InProcessProvider();
    private final InProcessProvider medium = new InProcessProvider(ProtocolType.of("demanding"));
    private final TransportProvider demanding =
            ForwardingTransport.around(medium, transport -> new ForwardingTransport(transport) {
                @Override
                @SuppressWarnings("unchecked") // Every payload here is a string.
                public <T> Optional<Codec<T>> codec(Definition definition, PayloadType<T> type) {
                    return Optional.of((Codec<T>) new Utf16("text/demanded"));
                }
            });

    private final class Utf16 implements Codec<String> {
        private final String encoding;

        Utf16(String encoding) {
            this.encoding = encoding;
        }

        @Override
        public String encoding() {
            return encoding;
        }

        @Override
        public byte[] encode(String value) {
            return value.getBytes(StandardCharsets.UTF_16BE);
        }

        @Override
        public String decode(byte[] bytes) {
            String value = new String(bytes, StandardCharsets.UTF_16BE);
            decoded.accept(encoding + " " + value);
            return value;
        }
    }

    @Test
    void aCallThatWaitedForItsServerGoesInTheDemandedEncoding() {
        Future<String> call = factories.on(demanding, plain).createClient(ECHO).callAsync("ping");
        factories.on(demanding).createServer(ECHO, request -> "pong");
        assertThat(Wait.result(call)).isEqualTo("pong");
        assertThat(decoded.all()).containsExactly("text/demanded ping", "text/demanded pong");
    }

    @Test
    void eachSubscriberGetsTheEncodingOfItsTransportAlsoFromHistory() {
        medium.cut();
        Publisher<String> publisher = factories.on(demanding, plain).createPublisher(WORDS);
        publisher.publish("old");
        medium.resume();
        Recorder<String> special = new Recorder<>();
        Recorder<String> usual = new Recorder<>();
        factories.on(demanding).createSubscriber(WORDS, special);
        factories.on(plain).createSubscriber(WORDS, usual);
        assertThat(publisher.awaitSubscribers(2, Wait.PATIENCE)).isTrue();
        publisher.publish("new");
        assertThat(special.awaitCount(2)).containsExactly("old", "new");
        assertThat(usual.awaitCount(2)).containsExactly("old", "new");
        assertThat(decoded.all()).containsExactly("text/demanded old", "text/demanded new");
    }

    @Test
    void aPayloadTypesOwnCodecOutranksTheDemand() {
        PayloadType<String> own = PayloadType.of(String.class, new Utf16("text/own"));
        InterfaceFactory factory = factories.on(demanding);
        factory.createServer(Service.of("/own", own, own), request -> "pong");
        assertThat(factory.createClient(Service.of("/own", own, own)).call("ping"))
                .isEqualTo("pong");
        assertThat(decoded.all()).containsExactly("text/own ping", "text/own pong");
    }
}
