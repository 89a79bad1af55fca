package io.polywire.ros2.internal.rtps.wire;

import io.polywire.systemtests.fuzz.Seeds;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

/** A datagram that ROS 2 Humble sent, from the captures of the transport's tests. */
public record Datagram(GuidPrefix receiver, ByteBuffer content) {
    /** All that were captured. */
    public static List<Datagram> all() throws IOException {
        return captures("fastrtps-node", "fastrtps-commands", "cyclonedds-node", "cyclonedds-commands").stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The datagrams of each of these captures. */
    public static List<List<Datagram>> captures(String... names) throws IOException {
        List<List<Datagram>> captures = new ArrayList<>();
        for (String name : names) {
            captures.add(Seeds.lines("ros2/internal/stock/humble-" + name + ".txt").stream()
                    .map(Datagram::parse)
                    .toList());
        }
        return captures;
    }

    private static Datagram parse(String line) {
        int space = line.indexOf(' ');
        return new Datagram(
                GuidPrefix.read(ByteBuffer.wrap(HexFormat.of().parseHex(line, 0, space))),
                ByteBuffer.wrap(Base64.getDecoder().decode(line.substring(space + 1))));
    }

    /** The datagram, with this receiver in place of the captured one. */
    public byte[] sentTo(GuidPrefix other) {
        String hex = HexFormat.of().formatHex(bytesOf(content));
        return HexFormat.of()
                .parseHex(
                        receiver.equals(GuidPrefix.UNKNOWN) ? hex : hex.replace(receiver.toString(), other.toString()));
    }

    public static byte[] bytesOf(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(buffer.position(), bytes);
        return bytes;
    }
}
