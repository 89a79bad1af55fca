package io.polywire.ros2.internal.rtps.wire;

import java.nio.ByteBuffer;

/** The inline QoS that says which participant or endpoint a discovery sample is about, and whether it has left. */
public final class InstanceStatus {
    private static final int STATUS_BYTES = 4;
    private static final byte DISPOSED_OR_UNREGISTERED = 3;

    private InstanceStatus() {}

    public static ParameterList present(Guid guid) {
        return new ParameterList.Builder().addGuid(ParameterId.KEY_HASH, guid).build();
    }

    public static ParameterList gone(Guid guid) {
        return new ParameterList.Builder()
                .addGuid(ParameterId.KEY_HASH, guid)
                .add(
                        ParameterId.STATUS_INFO,
                        STATUS_BYTES,
                        out -> out.put(new byte[] {0, 0, 0, DISPOSED_OR_UNREGISTERED}))
                .build();
    }

    public static boolean isGone(ParameterList inlineQos) {
        ByteBuffer status = inlineQos.find(ParameterId.STATUS_INFO);
        return status != null
                && status.remaining() >= STATUS_BYTES
                && (status.get(STATUS_BYTES - 1) & DISPOSED_OR_UNREGISTERED) != 0;
    }

    /** The endpoint that has left. Fast DDS names it in the inline QoS, Cyclone DDS in the payload. */
    public static Guid goneEndpoint(ParameterList inlineQos, byte[] payload) throws MalformedMessageException {
        ByteBuffer key = inlineQos.find(ParameterId.KEY_HASH);
        if (key == null) {
            key = ParameterList.fromPayload(payload).require(ParameterId.ENDPOINT_GUID);
        }
        if (key.remaining() < Guid.BYTES) {
            throw new MalformedMessageException("a key shorter than a GUID");
        }
        return Guid.read(key);
    }
}
