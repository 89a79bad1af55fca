package io.polywire.ros2.internal.rtps.wire;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The policies of an endpoint that decide whom it matches, and its history depth, which does not.
 *
 * @param durability 0 for volatile, 1 for transient-local, more for the kinds that outlive their writer
 * @param liveliness 0 for automatic, more for the manual kinds
 * @param inDefaultPartition whether its partitions include the nameless one, the only one that ROS uses
 */
public record EndpointQos(
        boolean reliable,
        int durability,
        int depth,
        Duration deadline,
        int liveliness,
        Duration livelinessLease,
        boolean exclusive,
        boolean inDefaultPartition) {
    private static final int BEST_EFFORT = 1;
    private static final int RELIABLE = 2;
    private static final int KEEP_LAST = 0;
    private static final Duration MAX_BLOCKING_TIME = Duration.ofMillis(100);

    /** The policies of a local endpoint. All others keep the defaults of DDS. */
    public static EndpointQos of(boolean reliable, boolean transientLocal, int depth) {
        return new EndpointQos(
                reliable, transientLocal ? 1 : 0, depth, Durations.INFINITE, 0, Durations.INFINITE, false, true);
    }

    /** Whether a late reader gets earlier samples. */
    public boolean durable() {
        return durability > 0;
    }

    /** Why a writer with these policies cannot serve a reader with those, if it cannot. */
    public Optional<String> shortfall(EndpointQos reader) {
        if (reader.reliable && !reliable) {
            return Optional.of("the reader asks for reliable delivery and the writer offers best-effort");
        } else if (reader.durability > durability) {
            return Optional.of("the reader asks for %s durability and the writer offers %s"
                    .formatted(reader.durabilityName(), durabilityName()));
        } else if (reader.deadline.compareTo(deadline) < 0) {
            return Optional.of("the reader asks for a deadline of %d ms and the writer offers none as short"
                    .formatted(reader.deadline.toMillis()));
        } else if (reader.liveliness > liveliness || reader.livelinessLease.compareTo(livelinessLease) < 0) {
            return Optional.of("the reader asks for stricter liveliness than the writer offers");
        } else if (reader.exclusive != exclusive) {
            return Optional.of("one side has exclusive ownership and the other shared");
        }
        return Optional.empty();
    }

    private String durabilityName() {
        return switch (durability) {
            case 0 -> "volatile";
            case 1 -> "transient-local";
            default -> "transient or persistent";
        };
    }

    static EndpointQos read(ParameterList list, boolean writer) throws MalformedMessageException {
        ByteBuffer history = list.find(ParameterId.HISTORY);
        ByteBuffer deadline = list.find(ParameterId.DEADLINE);
        ByteBuffer liveliness = list.find(ParameterId.LIVELINESS);
        List<String> partitions = partitions(list.find(ParameterId.PARTITION));
        return new EndpointQos(
                list.intOr(ParameterId.RELIABILITY, writer ? RELIABLE : BEST_EFFORT) >= RELIABLE,
                list.intOr(ParameterId.DURABILITY, 0),
                history == null ? 1 : history.getInt() == KEEP_LAST ? history.getInt() : Integer.MAX_VALUE,
                deadline == null ? Durations.INFINITE : Durations.read(deadline),
                liveliness == null ? 0 : liveliness.getInt(),
                liveliness == null ? Durations.INFINITE : Durations.read(liveliness),
                list.intOr(ParameterId.OWNERSHIP, 0) != 0,
                partitions.isEmpty() || partitions.contains("") || partitions.contains("*"));
    }

    /** Writes the policies that a local endpoint can set. */
    void write(ParameterList.Builder list) {
        list.add(
                        ParameterId.RELIABILITY,
                        Integer.BYTES + Durations.BYTES,
                        out -> Durations.write(out.putInt(reliable ? RELIABLE : BEST_EFFORT), MAX_BLOCKING_TIME))
                .addInt(ParameterId.DURABILITY, durability)
                .add(
                        ParameterId.HISTORY,
                        2 * Integer.BYTES,
                        out -> out.putInt(KEEP_LAST).putInt(depth));
    }

    private static List<String> partitions(@Nullable ByteBuffer in) throws MalformedMessageException {
        List<String> names = new ArrayList<>();
        for (int count = in == null ? 0 : in.getInt(); in != null && count > 0; count--) {
            names.add(ParameterList.readText(in));
        }
        return names;
    }
}
