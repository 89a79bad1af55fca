package io.polywire.ros2.internal.stock;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.ros2.cdr.CdrReader;
import io.polywire.ros2.cdr.CdrType;
import io.polywire.ros2.interfaces.example_interfaces.action.Fibonacci;
import io.polywire.ros2.interfaces.example_interfaces.srv.AddTwoInts;
import io.polywire.ros2.interfaces.std_msgs.msg.StringMsg;
import io.polywire.ros2.internal.rtps.PeerView;
import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bytes that ROS 2 Humble sent on each of its two middlewares. */
class HumbleCaptureTest {
    @ParameterizedTest
    @CsvSource({"fastrtps, 0x010f, 20", "cyclonedds, 0x0110, 10"})
    void readsWhatANodeAnnounces(String middleware, int vendor, int leaseSeconds) throws Exception {
        var capture = new Capture("humble-" + middleware + "-node.txt");
        assertThat(capture.participants).hasSize(1);
        ParticipantData node = capture.participants.values().iterator().next();
        var view = new PeerView(
                node,
                node.dataAddresses().get(0),
                true,
                List.copyOf(capture.writers.values()),
                List.copyOf(capture.readers.values()));

        assertThat(node.vendor()).isEqualTo(vendor);
        assertThat(node.lease()).hasSeconds(leaseSeconds);
        assertThat(node.userData()).isEqualTo(StockNode.MARK);
        assertThat(ForeignEndpoints.of(view).map(e -> e.type() + " " + e.name() + " " + e.typeName()))
                .contains(
                        "PUBLISHER /chatter std_msgs/msg/String",
                        "SERVER /add_two_ints example_interfaces/srv/AddTwoInts",
                        "ACTION_SERVER /fibonacci example_interfaces/action/Fibonacci")
                .noneMatch(text -> text.contains("_action"));
        EndpointData status = capture.writers.values().stream()
                .filter(data -> data.topic().equals(RosNames.topic("/fibonacci" + RosNames.STATUS)))
                .findFirst()
                .orElseThrow();
        assertThat(status.type()).isEqualTo(ActionFormat.STATUS_TYPE.dds(""));
        assertThat(status.qos().shortfall(ActionFormat.STATUS_QOS)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fastrtps", "cyclonedds"})
    void readsWhatANodeSends(String middleware) throws Exception {
        var capture = new Capture("humble-" + middleware + "-node.txt");
        byte[] chatter = capture.first("rt/chatter").sample().payload();
        byte[] feedback =
                capture.first("rt/fibonacci/_action/feedback").sample().payload();
        var result = new CdrReader(reply(capture, "/fibonacci" + RosNames.GET_RESULT));

        assertThat(CdrType.of(StringMsg.class).decode(chatter).data()).isEqualTo("hello");
        assertThat(CdrType.of(AddTwoInts.Response.class)
                        .decode(reply(capture, "/add_two_ints"))
                        .sum())
                .isEqualTo(42);
        assertThat(CdrType.of(Fibonacci.Feedback.class)
                        .decode(Prefix.strip(feedback))
                        .sequence())
                .containsExactly(0, 1, 1);
        assertThat(result.readByte()).isEqualTo(ActionFormat.SUCCEEDED);
        byte[] value =
                new ActionFormat(Fibonacci.action("/f")).readResult(result).bytes();
        assertThat(CdrType.of(Fibonacci.Result.class).decode(value).sequence()).containsExactly(0, 1, 1, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fastrtps", "cyclonedds"})
    void readsWhatTheCommandsAsk(String middleware) throws Exception {
        var capture = new Capture("humble-" + middleware + "-commands.txt");
        Capture.Sent call = capture.first(RosNames.requests("/add_two_ints"));
        CallId id = CallId.ofRequest(call.writer(), call.sample());
        byte[] goal = request(capture, "/fibonacci" + RosNames.SEND_GOAL);

        assertThat(CdrType.of(AddTwoInts.Request.class).decode(id.body(call.sample())))
                .isEqualTo(new AddTwoInts.Request(10, 32));
        if (middleware.equals("fastrtps")) {
            assertThat(capture.readers.get(((CallId.Inline) id).client()).topic())
                    .isEqualTo(RosNames.replies("/add_two_ints"));
        } else {
            assertThat(call.writer().data().userData()).startsWith("clientid=");
        }
        assertThat(CdrType.of(Fibonacci.Goal.class).decode(Prefix.strip(goal)).order())
                .isEqualTo(3);
        assertThat(Prefix.readId(new CdrReader(request(capture, "/fibonacci" + RosNames.GET_RESULT))))
                .isEqualTo(Prefix.readId(new CdrReader(goal)));
        assertThat(capture.gone).contains(call.writer().guid());
    }

    private static byte[] reply(Capture capture, String service) {
        Capture.Sent sent = capture.first(RosNames.replies(service));
        return CallId.ofReply(sent.writer(), sent.sample()).body(sent.sample());
    }

    private static byte[] request(Capture capture, String service) {
        Capture.Sent sent = capture.first(RosNames.requests(service));
        return CallId.ofRequest(sent.writer(), sent.sample()).body(sent.sample());
    }
}
