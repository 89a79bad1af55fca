package io.polywire.ros2.internal.stock;

import io.polywire.Codec;
import io.polywire.ros2.cdr.CdrReader;
import io.polywire.ros2.internal.rtps.Writer;
import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.ros2.internal.stock.GoalTable.Goal;
import io.polywire.spi.Binding;
import io.polywire.spi.Caller;
import io.polywire.spi.Exchange;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shows an action server as the five endpoints of a ROS action. The goals of Polywire clients pass through it too, so
 * that stock nodes see their status and feedback, and a cancel of all goals reaches them.
 *
 * <p>All state is owned by the event thread, to which the replies of the handler are passed.
 */
final class StockActionServer implements ExchangeHandler, Binding {
    private static final QueueSize FEEDBACK_LIMIT = new QueueSize(8192, 16 << 20);
    private static final QueueSize STATUS_LIMIT = new QueueSize(16, 16 << 20);
    private static final int MAX_WAITING_PER_GOAL = 64;
    private static final int TASK_BYTES = 256;
    private static final Logger LOG = LoggerFactory.getLogger(StockActionServer.class);

    private final Graph graph;
    private final Executor events;
    private final ActionFormat format;
    private final ExchangeHandler handler;
    private final String name;
    private final GoalTable table = new GoalTable();
    private final AtomicLong passingBytes = new AtomicLong();
    private final AtomicLong droppedFeedback = new AtomicLong();

    private @Nullable Endpoints endpoints;
    private boolean closing;

    private record Endpoints(
            Writer feedback,
            Writer status,
            ServiceServer getResult,
            ServiceServer cancelGoal,
            ServiceServer sendGoal) {}

    StockActionServer(Graph graph, String name, ActionFormat format, ExchangeHandler handler) {
        this.name = name;
        this.graph = graph;
        this.events = graph.participant();
        this.format = format;
        this.handler = handler;
    }

    /** Creates the endpoints. */
    void announce(RosTypeName type) {
        EndpointListener deaf = new EndpointListener() {};
        EndpointListener countingDrops = new EndpointListener() {
            @Override
            public void dropped(RemoteEndpoint reader) {
                onFeedbackDropped();
            }
        };
        String feedbackTopic = RosNames.topic(name + RosNames.FEEDBACK);
        String statusTopic = RosNames.topic(name + RosNames.STATUS);
        events.execute(() -> {
            endpoints = new Endpoints(
                    graph.writer(
                            feedbackTopic,
                            type.dds("_FeedbackMessage"),
                            ActionFormat.FEEDBACK_QOS,
                            "",
                            FEEDBACK_LIMIT,
                            countingDrops),
                    graph.writer(
                            statusTopic,
                            ActionFormat.STATUS_TYPE.dds(""),
                            ActionFormat.STATUS_QOS,
                            "",
                            STATUS_LIMIT,
                            deaf),
                    new ServiceServer(graph, name + RosNames.GET_RESULT, type.part("_GetResult"), this::onGetResult),
                    new ServiceServer(graph, name + RosNames.CANCEL_GOAL, ActionFormat.CANCEL_TYPE, this::onCancel),
                    new ServiceServer(graph, name + RosNames.SEND_GOAL, type.part("_SendGoal"), new GoalRequests()));
            publishStatus();
        });
    }

    /** Takes the goal of a Polywire client, on the event thread. */
    @Override
    public Exchange open(Request request, Caller caller, ReplySink replies) {
        var goal = new Goal(Objects.requireNonNullElseGet(request.goalId(), UUID::randomUUID), null);
        if (!table.add(goal)) {
            return handler.open(request, caller, replies);
        }
        goal.exchange = handler.open(request, caller, reply -> {
            replies.accept(reply);
            pass(goal, reply);
        });
        return signal -> signal(goal, signal);
    }

    /** Takes no more goals. The other endpoints stay until the running goals have ended. */
    @Override
    public void close() {
        events.execute(() -> {
            closing = true;
            if (endpoints != null) {
                endpoints.sendGoal().close();
            }
            closeIfIdle();
        });
    }

    private void closeIfIdle() {
        Endpoints open = endpoints;
        if (closing && open != null && table.isIdle()) {
            endpoints = null;
            open.getResult().close();
            open.cancelGoal().close();
            graph.close(open.feedback());
            graph.close(open.status());
        }
    }

    private void signal(Goal goal, Signal signal) {
        goal.exchange.signal(signal);
        if (signal.kind() == Signal.Kind.ABANDON) {
            // Core says no more of this goal. The task waits its turn behind what core has said already.
            events.execute(() -> onReply(goal, Reply.of(Reply.Kind.CANCELED)));
        }
    }

    /** Takes a reply on any thread. Feedback is dropped while the event thread is too far behind. */
    private void pass(Goal goal, Reply reply) {
        Payload payload = reply.payload();
        long weight = reply.kind() == Reply.Kind.FEEDBACK && payload != null ? TASK_BYTES + payload.size() : 0;
        if (weight > 0 && passingBytes.get() >= FEEDBACK_LIMIT.bytes()) {
            onFeedbackDropped();
            return;
        }
        passingBytes.addAndGet(weight);
        events.execute(() -> {
            passingBytes.addAndGet(-weight);
            onReply(goal, reply);
        });
    }

    private void onFeedbackDropped() {
        long count = droppedFeedback.incrementAndGet();
        if (Long.bitCount(count) == 1) {
            LOG.warn("ROS 2 nodes do not keep up with the feedback of {}: {} messages dropped so far", name, count);
        }
    }

    private void onReply(Goal goal, Reply reply) {
        Payload payload = reply.payload();
        switch (reply.kind()) {
            case ACCEPTED -> {
                goal.accepted = Instant.now();
                goal.status = ActionFormat.EXECUTING;
                // rclpy ignores the status of a goal whose acceptance it has not heard of.
                decide(goal, true);
                publishStatus();
            }
            case FEEDBACK -> {
                if (endpoints != null && payload != null) {
                    endpoints
                            .feedback()
                            .write(ParameterList.EMPTY, Prefix.add(payload.bytes(), goal.id), reader -> true);
                }
            }
            case CANCEL_ACCEPTED -> {
                goal.status = ActionFormat.CANCELING;
                publishStatus();
                answerCancels(goal, true);
            }
            case CANCEL_REFUSED -> answerCancels(goal, false);
            case OK -> end(goal, ActionFormat.SUCCEEDED, payload);
            case CANCELED -> end(goal, ActionFormat.CANCELED, payload);
            default -> end(goal, ActionFormat.ABORTED, payload);
        }
    }

    private static void decide(Goal goal, boolean accepted) {
        if (goal.request != null) {
            goal.request.finish(ActionFormat.goalResponse(accepted, goal.accepted));
        }
    }

    private void end(Goal goal, byte status, @Nullable Payload result) {
        if (goal.isRunning()) {
            byte[] response = format.resultResponse(status, result);
            table.end(goal, status, response);
            publishStatus();
            answerCancels(goal, status == ActionFormat.CANCELED);
            goal.awaitingResult.forEach(call -> call.finish(response));
            goal.awaitingResult.clear();
        } else if (goal.status == ActionFormat.UNKNOWN) {
            table.remove(goal);
            decide(goal, false);
        }
        closeIfIdle();
    }

    private static void answerCancels(Goal goal, boolean accepted) {
        goal.awaitingCancel.forEach(waiter -> waiter.accept(accepted));
        goal.awaitingCancel.clear();
    }

    private void publishStatus() {
        if (endpoints != null) {
            endpoints.status().write(ParameterList.EMPTY, table.statusMessage(), reader -> true);
        }
    }

    private void onGetResult(ServiceServer.Call call, byte[] request) {
        Goal goal = table.find(Prefix.readId(new CdrReader(request)));
        if (goal != null && goal.resultResponse != null) {
            call.finish(goal.resultResponse);
        } else if (goal != null && goal.isRunning() && goal.awaitingResult.size() < MAX_WAITING_PER_GOAL) {
            goal.awaitingResult.add(call);
            // The first status may have overtaken the acceptance, and `ros2 action send_goal` needs one to cancel.
            publishStatus();
        } else {
            call.finish(format.resultResponse(ActionFormat.UNKNOWN, null));
        }
    }

    private void onCancel(ServiceServer.Call call, byte[] bytes) {
        var request = ActionFormat.GoalInfo.read(new CdrReader(bytes));
        List<Goal> meant = table.meantBy(request);
        if (meant.isEmpty()) {
            byte code = request.id().equals(ActionFormat.NO_GOAL)
                    ? ActionFormat.CANCEL_ACCEPTED
                    : table.find(request.id()) == null
                            ? ActionFormat.CANCEL_UNKNOWN_GOAL
                            : ActionFormat.CANCEL_GOAL_ENDED;
            call.finish(ActionFormat.cancelResponse(code, List.of()));
            return;
        }
        Set<Goal> undecided = new HashSet<>(meant);
        List<ActionFormat.GoalInfo> canceling = new ArrayList<>();
        for (Goal goal : meant) {
            cancel(goal, accepted -> {
                if (accepted) {
                    canceling.add(goal.info());
                }
                if (undecided.remove(goal) && undecided.isEmpty()) {
                    byte code = canceling.isEmpty() ? ActionFormat.CANCEL_REJECTED : ActionFormat.CANCEL_ACCEPTED;
                    call.finish(ActionFormat.cancelResponse(code, canceling));
                }
            });
        }
    }

    private static void cancel(Goal goal, Consumer<Boolean> answer) {
        if (goal.status == ActionFormat.CANCELING || goal.awaitingCancel.size() >= MAX_WAITING_PER_GOAL) {
            answer.accept(goal.status == ActionFormat.CANCELING);
        } else if (goal.awaitingCancel.add(answer) && goal.awaitingCancel.size() == 1) {
            goal.exchange.signal(Signal.CANCEL);
        }
    }

    private final class GoalRequests implements ServiceServer.Handler {
        @Override
        public void onRequest(ServiceServer.Call call, byte[] bytes) {
            var goal = new Goal(Prefix.readId(new CdrReader(bytes)), call);
            if (!table.add(goal)) {
                call.finish(ActionFormat.goalResponse(false, Instant.EPOCH));
                return;
            }
            var payload = new Payload(Codec.CDR, Prefix.strip(bytes));
            var request = new Request(payload, Request.NO_DEADLINE, Map.of(), goal.id, false);
            goal.exchange = handler.open(request, call.caller(), reply -> pass(goal, reply));
        }

        /** In ROS a goal outlives a client that closes in good order, and any node may fetch its result. */
        @Override
        public void onClientGone(Guid client, boolean lost) {
            for (Goal goal : table.all()) {
                if (lost && goal.request != null && goal.request.client().guid().equals(client)) {
                    signal(goal, Signal.ABANDON);
                }
            }
        }
    }
}
