package io.polywire.ros2.internal.rtps.wire;

import java.net.InetSocketAddress;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;

/**
 * What a participant announces about itself.
 *
 * @param domainId the domain, or {@link #UNSTATED_DOMAIN}
 * @param lease how long it may be silent before it counts as gone
 * @param discoveryAddresses where it receives discovery traffic
 * @param dataAddresses where its endpoints receive, unless they say otherwise
 */
public record ParticipantData(
        GuidPrefix prefix,
        int vendor,
        int domainId,
        Duration lease,
        List<InetSocketAddress> discoveryAddresses,
        List<InetSocketAddress> dataAddresses,
        String userData) {
    public static final int UNSTATED_DOMAIN = -1;

    /** What a Polywire participant adds to its user data. */
    public static final String POLYWIRE_MARK = "polywire=1;";

    private static final Duration DEFAULT_LEASE = Duration.ofSeconds(100);

    /**
     * The six discovery endpoints and the reader of liveliness messages. Cyclone DDS announces itself barely once per
     * lease, so without those reliable messages one lost datagram would end its lease.
     */
    private static final int BUILT_IN_ENDPOINTS = 0x3f | 0x800;

    /** Parses an announcement that arrived in a message from this vendor. */
    public static ParticipantData parse(byte[] payload, int vendor) throws MalformedMessageException {
        ParameterList list = ParameterList.fromPayload(payload);
        try {
            ByteBuffer lease = list.find(ParameterId.LEASE_DURATION);
            ByteBuffer userData = list.find(ParameterId.USER_DATA);
            return new ParticipantData(
                    Guid.read(list.require(ParameterId.PARTICIPANT_GUID)).prefix(),
                    vendor,
                    list.intOr(ParameterId.DOMAIN_ID, UNSTATED_DOMAIN),
                    lease == null ? DEFAULT_LEASE : Durations.read(lease),
                    Locators.read(list, ParameterId.METATRAFFIC_UNICAST_LOCATOR),
                    Locators.read(list, ParameterId.DEFAULT_UNICAST_LOCATOR),
                    userData == null ? "" : ParameterList.readText(userData));
        } catch (BufferUnderflowException e) {
            throw new MalformedMessageException("a participant's parameter shorter than its fields");
        }
    }

    public boolean isPolywire() {
        return userData.contains(POLYWIRE_MARK);
    }

    public byte[] toPayload() {
        var list = new ParameterList.Builder()
                .add(
                        ParameterId.PROTOCOL_VERSION,
                        2,
                        out -> out.put((byte) Layout.MAJOR_VERSION).put((byte) Layout.MINOR_VERSION))
                .add(
                        ParameterId.VENDOR_ID,
                        2,
                        out -> out.put((byte) (vendor >> 8)).put((byte) vendor))
                .addGuid(ParameterId.PARTICIPANT_GUID, new Guid(prefix, EntityId.PARTICIPANT))
                .addInt(ParameterId.DOMAIN_ID, domainId)
                .addInt(ParameterId.BUILT_IN_ENDPOINTS, BUILT_IN_ENDPOINTS)
                .add(ParameterId.LEASE_DURATION, Durations.BYTES, out -> Durations.write(out, lease))
                .addOctets(ParameterId.USER_DATA, userData);
        Locators.write(list, ParameterId.METATRAFFIC_UNICAST_LOCATOR, discoveryAddresses);
        Locators.write(list, ParameterId.DEFAULT_UNICAST_LOCATOR, dataAddresses);
        return list.build().toPayload();
    }
}
