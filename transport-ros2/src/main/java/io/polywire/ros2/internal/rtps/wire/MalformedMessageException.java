package io.polywire.ros2.internal.rtps.wire;

/** Bytes from a peer break the protocol. It has no stack trace, so that a flood of them costs little. */
public final class MalformedMessageException extends Exception {
    public MalformedMessageException(String reason) {
        super(reason, null, false, false);
    }
}
