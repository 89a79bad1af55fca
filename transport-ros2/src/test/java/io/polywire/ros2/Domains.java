package io.polywire.ros2;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/** Gives each test a ROS domain of its own on the loopback interface. */
public final class Domains {
    /** Robots use the lowest domains, and the ports of those above 100 are ones that Linux hands out at random. */
    private static final int FIRST = 30;

    private static final int COUNT = 70;
    private static final AtomicInteger NEXT = new AtomicInteger(new Random().nextInt(COUNT));

    private Domains() {}

    public static int freshId() {
        return FIRST + NEXT.getAndIncrement() % COUNT;
    }

    public static Ros2Settings fresh() {
        return local(freshId()).build();
    }

    public static Ros2Settings.Builder local(int domain) {
        return Ros2Settings.builder().domainId(domain).discoveryRange(Ros2Settings.DiscoveryRange.LOCALHOST);
    }
}
