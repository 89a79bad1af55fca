package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.session.ZenohId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps two nodes to one link, also when each dials the other at the same moment. The choice is made within the
 * handshakes, so no link that has carried a message is given up for another. Thread-safe.
 */
final class Admission {
    static final int MAX_LINKS = 1024;

    private final ZenohId self;

    // Guarded by this. Each lasts from the middle of a handshake to the end of its link.
    private final Set<ZenohId> outgoing = new HashSet<>();
    private final List<ZenohId> incoming = new ArrayList<>();

    Admission(ZenohId self) {
        this.self = self;
    }

    /**
     * Decides whether to go on with a node that has answered this side's greeting. If that node's own greeting was
     * admitted here, the one with the lower id goes on: the higher either gives way too or has refused it already.
     */
    synchronized boolean admitOutgoing(ZenohId remote, boolean linked) {
        boolean givesWay = linked || (incoming.contains(remote) && self.compareTo(remote) > 0);
        return !givesWay && hasRoomFor(remote) && outgoing.add(remote);
    }

    /** A node that has dialled before and dials again has lost its first link, so it is admitted. */
    synchronized boolean admitIncoming(ZenohId remote) {
        return !outgoing.contains(remote) && hasRoomFor(remote) && incoming.add(remote);
    }

    synchronized void release(ZenohId remote, boolean wasOutgoing) {
        (wasOutgoing ? outgoing : incoming).remove(remote);
    }

    private boolean hasRoomFor(ZenohId remote) {
        return !remote.equals(self) && outgoing.size() + incoming.size() < MAX_LINKS;
    }
}
