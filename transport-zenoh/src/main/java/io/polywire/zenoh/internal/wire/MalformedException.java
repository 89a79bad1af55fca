package io.polywire.zenoh.internal.wire;

import java.io.IOException;

/** A peer sent bytes that the protocol does not allow, or that are over a limit. Its link cannot go on. */
public final class MalformedException extends IOException {
    /** Takes what was wrong. It must quote nothing of the peer's text. */
    public MalformedException(String message) {
        super(message);
    }
}
