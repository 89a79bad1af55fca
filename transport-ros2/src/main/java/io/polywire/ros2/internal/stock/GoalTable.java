package io.polywire.ros2.internal.stock;

import io.polywire.ros2.cdr.CdrWriter;
import io.polywire.spi.Exchange;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The goals of an action server as ROS shows them: their status, and their results for a while. Not thread-safe. */
final class GoalTable {
    private static final int MAX_ENDED_GOALS = 256;
    private static final long MAX_RESULT_BYTES = 16 << 20;

    /** One goal, from its arrival on. */
    static final class Goal {
        final UUID id;
        /** The request of the stock client that sent it, or null for a Polywire one. */
        final ServiceServer.@Nullable Call request;

        final List<ServiceServer.Call> awaitingResult = new ArrayList<>();
        /** Who waits for the answer to a cancel. */
        final List<Consumer<Boolean>> awaitingCancel = new ArrayList<>();

        Exchange exchange = Exchange.ENDED;
        Instant accepted = Instant.EPOCH;
        /** Unknown until the goal is accepted. */
        byte status = ActionFormat.UNKNOWN;

        byte @Nullable [] resultResponse;

        Goal(UUID id, ServiceServer.@Nullable Call request) {
            this.id = id;
            this.request = request;
        }

        ActionFormat.GoalInfo info() {
            return new ActionFormat.GoalInfo(id, accepted);
        }

        boolean isRunning() {
            return status == ActionFormat.EXECUTING || status == ActionFormat.CANCELING;
        }
    }

    private final Map<UUID, Goal> goals = new LinkedHashMap<>();
    private final Queue<Goal> ended = new ArrayDeque<>();
    private long resultBytes;

    /** Returns false if a goal has this id already. */
    boolean add(Goal goal) {
        return goals.putIfAbsent(goal.id, goal) == null;
    }

    @Nullable
    Goal find(UUID id) {
        return goals.get(id);
    }

    Collection<Goal> all() {
        return goals.values();
    }

    boolean isIdle() {
        return goals.size() == ended.size();
    }

    /** Forgets a goal that was never accepted. */
    void remove(Goal goal) {
        goals.remove(goal.id, goal);
    }

    /** Keeps a goal's result, and forgets the oldest ones that no longer fit. */
    void end(Goal goal, byte status, byte[] resultResponse) {
        while (ended.size() >= MAX_ENDED_GOALS || resultBytes >= MAX_RESULT_BYTES) {
            Goal oldest = ended.remove();
            resultBytes -= Objects.requireNonNull(oldest.resultResponse).length;
            remove(oldest);
        }
        goal.status = status;
        goal.resultResponse = resultResponse;
        ended.add(goal);
        resultBytes += resultResponse.length;
    }

    /** The running goals that a cancel request means: the named one, all accepted up to its time, or with neither all. */
    List<Goal> meantBy(ActionFormat.GoalInfo request) {
        boolean timed = !request.stamp().equals(Instant.EPOCH);
        boolean everyGoal = !timed && request.id().equals(ActionFormat.NO_GOAL);
        return goals.values().stream()
                .filter(Goal::isRunning)
                .filter(goal ->
                        everyGoal || goal.id.equals(request.id()) || (timed && !goal.accepted.isAfter(request.stamp())))
                .toList();
    }

    byte[] statusMessage() {
        List<Goal> shown = goals.values().stream()
                .filter(goal -> goal.status != ActionFormat.UNKNOWN)
                .toList();
        CdrWriter out = new CdrWriter().writeInt(shown.size());
        shown.forEach(goal -> goal.info().write(out).writeByte(goal.status));
        return out.toByteArray();
    }
}
