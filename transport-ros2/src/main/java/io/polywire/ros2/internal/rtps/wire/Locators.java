package io.polywire.ros2.internal.rtps.wire;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads and writes the addresses in discovery data. Only UDP over IPv4 is understood; other kinds are left out. */
final class Locators {
    private static final int KIND_UDP_V4 = 1;
    private static final int BYTES = 24;
    private static final int IPV4_OFFSET = 20;
    private static final int MAX_KEPT = 16;

    private Locators() {}

    static List<InetSocketAddress> read(ParameterList parameters, int id) throws MalformedMessageException {
        List<InetSocketAddress> addresses = new ArrayList<>();
        for (ByteBuffer in : parameters.findAll(id)) {
            int kind = in.getInt();
            int port = in.getInt();
            if (kind == KIND_UDP_V4 && port > 0 && port <= 0xffff && addresses.size() < MAX_KEPT) {
                Layout.readBytes(in, IPV4_OFFSET - in.position());
                try {
                    addresses.add(new InetSocketAddress(InetAddress.getByAddress(Layout.readBytes(in, 4)), port));
                } catch (UnknownHostException e) {
                    throw new AssertionError("Four bytes are an address", e);
                }
            }
        }
        return List.copyOf(addresses);
    }

    static void write(ParameterList.Builder parameters, int id, List<InetSocketAddress> addresses) {
        for (InetSocketAddress address : addresses) {
            parameters.add(
                    id,
                    BYTES,
                    out -> out.putInt(KIND_UDP_V4)
                            .putInt(address.getPort())
                            .putLong(0)
                            .putInt(0)
                            .put(address.getAddress().getAddress()));
        }
    }
}
