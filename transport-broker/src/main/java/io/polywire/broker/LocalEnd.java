package io.polywire.broker;

import io.polywire.spi.Endpoint;
import io.polywire.spi.Link;
import io.polywire.spi.Presence;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One of this factory's interfaces, bound to one node. Compared by identity. */
abstract sealed class LocalEnd permits ServerEnd, ClientEnd, TopicEnd {
    final int handle;
    final Endpoint endpoint;

    LocalEnd(int handle, Endpoint endpoint) {
        this.handle = handle;
        this.endpoint = endpoint;
    }

    /** Returns where other programs reach this interface, if anywhere. */
    Optional<PlainChannel> plainChannel() {
        return Optional.empty();
    }

    /** Hears of a counterpart. This interface has been offered to its node. */
    abstract void found(RemoteEnd remote);

    /** Hears that a counterpart has gone: for this reason, or, with none, because it was closed. */
    abstract void gone(RemoteEnd remote, @Nullable String reason);

    static <L extends Link> void reportGone(Presence<L> presence, @Nullable L link, @Nullable String reason) {
        if (link != null && reason != null) {
            presence.lost(link, reason);
        } else if (link != null) {
            presence.departed(link);
        }
    }
}
