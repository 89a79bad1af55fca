package io.polywire.ros2.interop;

import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A second network namespace, joined to that of the tests by an Ethernet link that can lose packets. */
final class OtherHost implements AutoCloseable {
    private static final AtomicInteger LINKS = new AtomicInteger();

    final String localDevice;
    final String address;

    private final Program holder;

    OtherHost(int lossPercent, boolean multicast) throws Exception {
        int link = LINKS.incrementAndGet();
        localDevice = "near" + link;
        address = "192.0.2." + (4 * link + 2);
        holder = new Program(List.of("unshare", "--net", "sh", "-c", "echo up; exec cat"), Map.of()).awaitLine("up");
        Program.run(
                "ip",
                "link",
                "add",
                "name",
                localDevice,
                "type",
                "veth",
                "peer",
                "name",
                "far",
                "netns",
                "" + holder.pid());
        Program.run("sh", "-ec", setUp(localDevice, "192.0.2." + (4 * link + 1), lossPercent, multicast));
        Program.run(inside(List.of("sh", "-ec", setUp("far", address, lossPercent, multicast)))
                .toArray(String[]::new));
        awaitRunning(List.of("ip", "link", "show", localDevice));
        awaitRunning(inside(List.of("ip", "link", "show", "far")));
    }

    /** The kernel can take a second to mark a new link as running, and a stock node looks only as it starts. */
    private static void awaitRunning(List<String> show) {
        await().atMost(Program.PATIENCE)
                .until(() -> Program.run(show.toArray(String[]::new)).get(0).contains("state UP"));
    }

    List<String> inside(List<String> command) {
        return Stream.concat(Stream.of("nsenter", "--net", "--target", "" + holder.pid()), command.stream())
                .toList();
    }

    /** How many packets the link has lost on their way here. */
    long lostPackets() throws Exception {
        String rules = String.join(" ", Program.run("nft", "list", "table", "netdev", localDevice));
        return Long.parseLong(rules.replaceAll(".*?counter packets (\\d+).*", "$1"));
    }

    @Override
    public void close() {
        try (holder) {
            Program.run("ip", "link", "delete", localDevice);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** Packets are dropped before IP puts fragments together, as on a real link. */
    private static String setUp(String device, String address, int lossPercent, boolean multicast) {
        return """
                ip link set lo up
                ip address add ADDRESS/30 dev DEVICE
                ip link set DEVICE up
                nft add table netdev DEVICE
                nft add chain netdev DEVICE in '{ type filter hook ingress device DEVICE priority 0; }'
                nft add rule netdev DEVICE in ip protocol udp numgen random mod 100 '<' LOSS counter drop
                """.replace("DEVICE", device).replace("ADDRESS", address).replace("LOSS", "" + lossPercent)
                + (multicast ? "" : "nft add rule netdev " + device + " in ip daddr 224.0.0.0/4 drop");
    }
}
