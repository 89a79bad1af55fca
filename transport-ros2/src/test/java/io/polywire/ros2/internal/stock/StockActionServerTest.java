package io.polywire.ros2.internal.stock;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Codec;
import io.polywire.ErrorCode;
import io.polywire.InterfaceType;
import io.polywire.Peer;
import io.polywire.Qos;
import io.polywire.ros2.cdr.CdrType;
import io.polywire.ros2.cdr.CdrWriter;
import io.polywire.ros2.interfaces.action_msgs.srv.CancelGoal;
import io.polywire.ros2.interfaces.example_interfaces.action.Fibonacci;
import io.polywire.ros2.internal.rtps.SimulatedDomain;
import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import io.polywire.spi.Caller;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A stock client's view of goals that Polywire clients sent, on a simulated network. */
class StockActionServerTest {
    private static final RosTypeName TYPE = new RosTypeName("example_interfaces", "action", "Fibonacci");
    private static final UUID FIRST = new UUID(0, 1);
    private static final UUID SECOND = new UUID(0, 2);

    private final SimulatedDomain domain = new SimulatedDomain(1);
    private final Graph serverNode = new Graph(domain.join().participant, peer -> true, "server", GidSize.AUTO);
    private final Graph clientNode = new Graph(domain.join().participant, peer -> true, "client", GidSize.AUTO);
    private final Map<UUID, ReplySink> running = new HashMap<>();
    private final Map<UUID, Exchange> sent = new HashMap<>();

    private ServiceClient cancelGoal;
    private ServiceClient getResult;

    /** The first goal accepts a cancel and the second refuses it. */
    @BeforeEach
    void startTwoGoals() {
        var server = new StockActionServer(
                serverNode, "/f", new ActionFormat(Fibonacci.action("/f")), (request, caller, replies) -> {
                    running.put(request.goalId(), replies);
                    replies.accept(Reply.of(Reply.Kind.ACCEPTED));
                    Reply.Kind answer =
                            request.goalId().equals(FIRST) ? Reply.Kind.CANCEL_ACCEPTED : Reply.Kind.CANCEL_REFUSED;
                    return signal -> {
                        if (signal.equals(Signal.CANCEL)) {
                            replies.accept(Reply.of(answer));
                        }
                    };
                });
        server.announce(TYPE);
        cancelGoal = client(RosNames.CANCEL_GOAL, ActionFormat.CANCEL_TYPE);
        getResult = client(RosNames.GET_RESULT, TYPE.part("_GetResult"));
        var caller = new Caller(new Peer("m", "1", ""), 1000, false);
        for (UUID id : List.of(FIRST, SECOND)) {
            sent.put(id, server.open(request(new byte[4], id), caller, reply -> {}));
        }
        domain.run(Duration.ofSeconds(1));
    }

    @Test
    void aCancelOfAllGoalsListsThoseThatAccept() {
        CancelGoal.Response response = cancel(ActionFormat.NO_GOAL);

        assertThat(response.returnCode()).isEqualTo(CancelGoal.Response.ERROR_NONE);
        assertThat(response.goalsCanceling())
                .extracting(goal -> goal.goalId().uuid()[15])
                .containsExactly((byte) 1);
    }

    @Test
    void aCancelThatFailsSaysWhy() {
        assertThat(cancel(SECOND).returnCode()).isEqualTo(CancelGoal.Response.ERROR_REJECTED);
        assertThat(cancel(new UUID(0, 3)).returnCode()).isEqualTo(CancelGoal.Response.ERROR_UNKNOWN_GOAL_ID);
        running.get(SECOND).accept(Reply.error(ErrorCode.ABORTED, "no"));
        assertThat(cancel(SECOND).returnCode()).isEqualTo(CancelGoal.Response.ERROR_GOAL_TERMINATED);
    }

    @Test
    void anyNodeCanFetchTheEndOfAGoal() {
        running.get(FIRST).accept(Reply.error(ErrorCode.ABORTED, "no"));
        sent.get(SECOND).signal(Signal.ABANDON);

        assertThat(Stream.of(FIRST, SECOND, new UUID(0, 3))
                        .map(id -> call(getResult, Prefix.writeId(new CdrWriter(), id))[4]))
                .containsExactly(ActionFormat.ABORTED, ActionFormat.CANCELED, ActionFormat.UNKNOWN);
    }

    /** rclpy ignores the status of a goal that it has no answer to yet, and then does not cancel it on Ctrl-C. */
    @Test
    void aGoalsStatusFollowsItsAcceptanceAndComesAgainWhenItsResultIsAskedFor() {
        List<String> heard = new ArrayList<>();
        ServiceClient sendGoal = client(RosNames.SEND_GOAL, TYPE.part("_SendGoal"));
        String topic = RosNames.topic("/f" + RosNames.STATUS);
        clientNode.reader(topic, ActionFormat.STATUS_TYPE.dds(""), ActionFormat.STATUS_QOS, "", new EndpointListener() {
            @Override
            public void received(RemoteEndpoint writer, Sample sample) {
                heard.add("status");
            }
        });
        domain.run(Duration.ofSeconds(1));
        heard.clear();
        Request id = request(Prefix.writeId(new CdrWriter(), new UUID(0, 3)).toByteArray(), null);

        sendGoal.call(serverNode.participant().prefix(), id, reply -> heard.add("accepted"));
        domain.run(Duration.ofSeconds(1));
        getResult.call(serverNode.participant().prefix(), id, reply -> heard.add("result"));
        domain.run(Duration.ofSeconds(1));

        assertThat(heard).containsExactly("accepted", "status", "status");
    }

    private CancelGoal.Response cancel(UUID id) {
        byte[] reply = call(cancelGoal, new ActionFormat.GoalInfo(id, Instant.EPOCH).write(new CdrWriter()));
        return CdrType.of(CancelGoal.Response.class).decode(reply);
    }

    private byte[] call(ServiceClient client, CdrWriter body) {
        List<Reply> replies = new ArrayList<>();
        client.call(serverNode.participant().prefix(), request(body.toByteArray(), null), replies::add);
        domain.runUntil(() -> !replies.isEmpty());
        return replies.get(0).payload().bytes();
    }

    /** Its links never count as complete, so nothing is reported to the presence that they lack. */
    private ServiceClient client(String suffix, RosTypeName type) {
        var local = Endpoint.ofForeign("c", InterfaceType.ACTION_CLIENT, "/f", TYPE.toString(), Qos.reliable());
        return new ServiceClient(clientNode, "/f" + suffix, type, 10, new ServerLinks(local, 5, null, null).newPart());
    }

    private static Request request(byte[] body, UUID goalId) {
        return new Request(new Payload(Codec.CDR, body), Request.NO_DEADLINE, Map.of(), goalId, false);
    }
}
