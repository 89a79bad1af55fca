package io.polywire.zenoh.internal.session;

import java.io.IOException;

/** An endpoint cannot work as it is set up, so trying again will not help. */
public final class SetupException extends IOException {
    /** Takes what is wrong, and what would mend it. */
    public SetupException(String message) {
        super(message);
    }
}
