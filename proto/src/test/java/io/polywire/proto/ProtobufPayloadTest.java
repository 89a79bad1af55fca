package io.polywire.proto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.protobuf.BytesValue;
import com.google.protobuf.Descriptors.ServiceDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Empty;
import com.google.protobuf.StringValue;
import io.polywire.Action;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.proto.oven.LabelledReading;
import io.polywire.proto.oven.OvenProto;
import io.polywire.proto.oven.Reading;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ProtobufPayloadTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final ServiceDescriptor OVEN = OvenProto.getDescriptor().findServiceByName("Oven");
    private static final Reading HOT = Reading.newBuilder().setCelsius(220).build();

    private final InterfaceFactory factory = InterfaceFactory.builder("oven")
            .setting("chain", "inprocess")
            .setting("call_timeout", "30s")
            .build();

    @AfterEach
    void close() {
        factory.close();
    }

    @Test
    void messagesArePayloadsOfTopicsAndActions() {
        var topic = Topic.of("readings", Reading.class);
        var heard = new CompletableFuture<Reading>();
        factory.createSubscriber(topic, heard::complete);
        var publisher = factory.createPublisher(topic);
        assertThat(publisher.awaitSubscribers(1, PATIENCE)).isTrue();
        publisher.publish(HOT);
        assertThat(heard).succeedsWithin(PATIENCE).isEqualTo(HOT);

        var heat = Action.of("heat", Reading.class, Reading.class, Empty.class);
        factory.createActionServer(heat, goal -> {
            goal.publishFeedback(goal.goal());
            return Empty.getDefaultInstance();
        });
        List<Reading> feedback = new CopyOnWriteArrayList<>();
        assertThat(factory.createActionClient(heat).execute(HOT, feedback::add)).isEqualTo(Empty.getDefaultInstance());
        assertThat(feedback).containsExactly(HOT);
    }

    @Test
    void fieldsOfANewerSchemaSurviveAnOlderPeer() {
        factory.createServer(Service.of("echo", Reading.class, Reading.class), reading -> reading);
        var newer = LabelledReading.newBuilder().setCelsius(1).setSensor("top").build();

        var client = factory.createClient(Service.of("echo", LabelledReading.class, LabelledReading.class));

        assertThat(client.call(newer)).isEqualTo(newer);
    }

    @Test
    void anUndecodableRequestFailsAlone() {
        factory.createServer(Service.of("echo", StringValue.class, StringValue.class), text -> text);
        var client = factory.createClient(Service.of("echo", BytesValue.class, BytesValue.class));

        assertThatThrownBy(() -> client.call(BytesValue.of(ByteString.fromHex("ff"))))
                .isInstanceOfSatisfying(
                        InterfaceException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.INVALID_ARGUMENT))
                .hasMessageContaining("not valid application/protobuf");
        var fine = BytesValue.of(ByteString.copyFromUtf8("fine"));
        assertThat(client.call(fine)).isEqualTo(fine);
    }

    @Test
    void aJsonPeerIsToldOfBothEncodings() {
        factory.createServer(Service.of("echo", Reading.class, Reading.class), reading -> reading);
        var client = factory.createClient(Service.of("echo", Map.class, Map.class));

        assertThatThrownBy(() -> client.call(Map.of("celsius", 1)))
                .hasMessageContainingAll("application/json", "application/protobuf");
    }

    @Test
    void aClassThatNamesNoMessageIsRefused() {
        assertThatThrownBy(() -> factory.createPublisher(Topic.of("any", DynamicMessage.class)))
                .isInstanceOf(InterfaceException.class)
                .hasMessageContaining("name a generated class");
    }

    @Test
    void aMethodGivesItsServiceItsGrpcName() {
        var read = ProtobufServices.of(OVEN, "Read", Empty.class, Reading.class);
        factory.createServer(read, request -> HOT);
        var byHand = Service.of("/test.oven.Oven/Read", Empty.class, Reading.class);

        assertThat(factory.createClient(byHand).call(Empty.getDefaultInstance()))
                .isEqualTo(HOT);
        assertThat(read).isEqualTo(ProtobufServices.of(OVEN, "Read", Empty.class, Reading.class));
        assertThat(ProtobufServices.methodOf(read)).contains(OVEN.findMethodByName("Read"));
        assertThat(ProtobufServices.methodOf(byHand)).isEmpty();
    }

    @Test
    void aMethodThatDoesNotFitIsRefusedWithTheCause() {
        assertThatThrownBy(() -> ProtobufServices.of(OVEN, "read", Empty.class, Reading.class))
                .hasMessage("test.oven.Oven has no method 'read'; it has [Read, Watch]");
        assertThatThrownBy(() -> ProtobufServices.of(OVEN, "Watch", Empty.class, Reading.class))
                .hasMessageContaining("test.oven.Oven.Watch streams");
        assertThatThrownBy(() -> ProtobufServices.of(OVEN, "Read", Reading.class, Reading.class))
                .hasMessage("test.oven.Oven.Read takes google.protobuf.Empty, not test.oven.Reading");
    }
}
