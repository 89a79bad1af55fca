package io.polywire.ros2.internal.rtps.wire;

/** The vendor ids that change how a peer is spoken to. */
public final class Vendor {
    /** What Polywire sends, having no id of its own. */
    public static final int UNKNOWN = 0x0000;

    public static final int FAST_DDS = 0x010f;
    public static final int CYCLONE_DDS = 0x0110;

    private Vendor() {}
}
