package io.polywire.ros2.internal.rtps.wire;

/** The ids of the parameters that are read or written. */
final class ParameterId {
    static final int SENTINEL = 0x0001;
    static final int LEASE_DURATION = 0x0002;
    static final int TOPIC_NAME = 0x0005;
    static final int TYPE_NAME = 0x0007;
    static final int DOMAIN_ID = 0x000f;
    static final int PROTOCOL_VERSION = 0x0015;
    static final int VENDOR_ID = 0x0016;
    static final int RELIABILITY = 0x001a;
    static final int LIVELINESS = 0x001b;
    static final int DURABILITY = 0x001d;
    static final int OWNERSHIP = 0x001f;
    static final int DEADLINE = 0x0023;
    static final int PARTITION = 0x0029;
    static final int USER_DATA = 0x002c;
    static final int UNICAST_LOCATOR = 0x002f;
    static final int DEFAULT_UNICAST_LOCATOR = 0x0031;
    static final int METATRAFFIC_UNICAST_LOCATOR = 0x0032;
    static final int HISTORY = 0x0040;
    static final int PARTICIPANT_GUID = 0x0050;
    static final int BUILT_IN_ENDPOINTS = 0x0058;
    static final int ENDPOINT_GUID = 0x005a;
    static final int KEY_HASH = 0x0070;
    static final int STATUS_INFO = 0x0071;

    /** The request that a sample belongs to, under the id that the DDS-RPC specification gives it. */
    static final int RELATED_SAMPLE = 0x0083;

    /** The same, under the only id that Fast DDS 2 knows. */
    static final int RELATED_SAMPLE_FAST_DDS = 0x800f;

    private ParameterId() {}
}
