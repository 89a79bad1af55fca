package io.polywire.uds.internal.frame;

import java.io.IOException;

/** A peer sent something that is not the protocol. It costs that peer its connection. */
public final class MalformedFrameException extends IOException {
    public MalformedFrameException(String fault) {
        super("malformed frame: " + fault);
    }
}
