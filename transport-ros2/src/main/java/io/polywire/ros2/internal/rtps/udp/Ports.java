package io.polywire.ros2.internal.rtps.udp;

/** The UDP ports on which the members of a domain look for each other. */
public record Ports(int domainId) {
    /** The highest domain whose ports exist. */
    public static final int MAX_DOMAIN = 232;

    private static final int BASE = 7400;
    private static final int PER_DOMAIN = 250;
    private static final int FIRST_UNICAST_OFFSET = 10;
    private static final int LAST_PORT = 65_535;

    int multicast() {
        return BASE + PER_DOMAIN * domainId;
    }

    /** The discovery port of the participant with this index on its host. */
    int unicast(int index) {
        return multicast() + FIRST_UNICAST_OFFSET + 2 * index;
    }

    /** How many participants of the domain fit on one host. */
    int indexes() {
        return (Math.min(PER_DOMAIN, LAST_PORT + 1 - multicast()) - FIRST_UNICAST_OFFSET) / 2;
    }
}
