package io.polywire.ros2.internal.rtps;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The source times under which one writer's samples appear on the wire. Polywire's own parser skips them. */
final class SourceTimes {
    private static final int HEADER_BYTES = 20;
    private static final int INFO_TS = 0x09;
    private static final int DATA = 0x15;
    private static final int DATA_FRAG = 0x16;

    final Map<Integer, Set<Instant>> bySequence = new TreeMap<>();

    private final int writerId;

    SourceTimes(int writerId) {
        this.writerId = writerId;
    }

    void read(ByteBuffer datagram) {
        datagram.order(ByteOrder.LITTLE_ENDIAN);
        Instant time = Instant.EPOCH;
        for (int at = HEADER_BYTES; at < datagram.limit(); at += 4 + Short.toUnsignedInt(datagram.getShort(at + 2))) {
            int kind = datagram.get(at);
            if (kind == INFO_TS) {
                long nanos = (Integer.toUnsignedLong(datagram.getInt(at + 8)) * 1_000_000_000) >> 32;
                time = Instant.ofEpochSecond(datagram.getInt(at + 4), nanos);
            } else if ((kind == DATA || kind == DATA_FRAG)
                    && Integer.reverseBytes(datagram.getInt(at + 12)) == writerId) {
                bySequence
                        .computeIfAbsent(datagram.getInt(at + 20), sequence -> new HashSet<>())
                        .add(time);
            }
        }
    }
}
