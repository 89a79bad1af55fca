package io.polywire.uds.internal.dial;

import io.polywire.spi.Endpoint;
import io.polywire.spi.support.SocketDirectory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One client or publisher, with a {@link Dial} for each file of its peers. Its lock guards them too. */
public final class Dialer {
    final Dialers dialers;
    final Endpoint local;
    final Audience<?> audience;

    // Guarded by this.
    private final Map<SocketDirectory.Entry, Dial> dials = new HashMap<>(2);
    private List<SocketDirectory.Entry> listed = List.of();

    Dialer(Dialers dialers, Endpoint local, Audience<?> audience) {
        this.dialers = dialers;
        this.local = local;
        this.audience = audience;
    }

    /** Takes the files that are there now. A live channel outlasts its file, which may have been deleted by accident. */
    public synchronized void update(List<SocketDirectory.Entry> entries) {
        listed = entries;
        for (SocketDirectory.Entry entry : List.copyOf(dials.keySet())) {
            Dial dial = Objects.requireNonNull(dials.get(entry));
            if (dial.channel() == null && !keeps(entry)) {
                dial.close();
            }
        }
        for (SocketDirectory.Entry entry : entries) {
            if (!dials.containsKey(entry)) {
                Dial dial = new Dial(this, entry);
                dials.put(entry, dial);
                dial.attempt();
            }
        }
    }

    /** Returns whether the file is still listed, and forgets its dial if it is not. */
    synchronized boolean keeps(SocketDirectory.Entry entry) {
        boolean kept = listed.contains(entry);
        if (!kept) {
            dials.remove(entry);
        }
        return kept;
    }

    /** Waits briefly for the peers that are there already, so that the first call or message finds them. */
    public void awaitFirstAnswers() {
        List<DialedChannel> asked = new ArrayList<>();
        synchronized (this) {
            dials.values().forEach(dial -> Optional.ofNullable(dial.channel()).ifPresent(asked::add));
        }
        asked.forEach(DialedChannel::awaitAnswer);
    }

    public synchronized void close() {
        dials.values().forEach(Dial::close);
        dials.clear();
    }
}
