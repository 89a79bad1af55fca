package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.link.Link;
import io.polywire.zenoh.internal.session.SetupException;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import javax.net.ssl.SSLHandshakeException;

/** Collects why each endpoint could not be reached, for one error that names them all. */
final class Failures {
    private final Set<String> reasons = new LinkedHashSet<>();
    private boolean waitingMayHelp;

    /** Puts what was tried before a failure's text, and keeps whether the user has to act. */
    static IOException of(String attempt, IOException cause) {
        String text = attempt + ": " + Link.describe(cause);
        return needsUser(cause) ? new SetupException(text) : new IOException(text, cause);
    }

    private static boolean needsUser(IOException cause) {
        return cause instanceof SetupException || cause instanceof SSLHandshakeException;
    }

    void add(String target, IOException cause) {
        reasons.add(target + " (" + Link.describe(cause) + ")");
        waitingMayHelp |= !needsUser(cause);
    }

    IOException toException() {
        String text = "cannot connect to " + (reasons.isEmpty() ? "any other node" : String.join(", ", reasons));
        return waitingMayHelp || reasons.isEmpty() ? new IOException(text) : new SetupException(text);
    }
}
