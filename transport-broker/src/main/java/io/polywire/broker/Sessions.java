package io.polywire.broker;

import io.polywire.spi.support.Escaping;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A node's sessions, at most one with each other factory: opens them, routes segments to them, and ends them. */
final class Sessions implements Session.Host {
    private static final Logger LOG = LoggerFactory.getLogger(Sessions.class);
    private static final int MAX_SESSIONS = 4096;
    /** Shared out among the peers. It comes to less than the 8 MiB that Redis holds for a subscriber without complaint. */
    private static final int SEGMENTS_IN_ALL = 128;

    private final Connection connection;
    private final Loop loop;
    private final Limits limits;
    private final Directory directory;
    private final Runnable onRoundTrip;
    private final Map<Long, Conversation> byInstance = new HashMap<>();
    private int lastToken;

    Sessions(Connection connection, Loop loop, Limits limits, Directory directory, Runnable onRoundTrip) {
        this.connection = connection;
        this.loop = loop;
        this.limits = limits;
        this.directory = directory;
        this.onRoundTrip = onRoundTrip;
    }

    @Override
    public int window() {
        return Math.max(
                Session.LEAST_WINDOW, Math.min(SEGMENTS_IN_ALL / Math.max(1, byInstance.size()), Session.MOST_WINDOW));
    }

    @Override
    public void onRoundTrip() {
        onRoundTrip.run();
    }

    /** Returns the conversation with a node, if there is one. Ends that with an earlier connection of the same factory. */
    private @Nullable Conversation find(NodeId peer) {
        Conversation known = byInstance.get(peer.instance());
        if (known != null && known.session.peer.epoch() < peer.epoch()) {
            end(known.session, Ending.unproven("it has lost its connection to the broker"));
        }
        return known != null && known.session.peer.equals(peer) ? known : null;
    }

    private @Nullable Conversation findOrOpen(NodeId peer) {
        Conversation known = find(peer);
        if (known != null || byInstance.containsKey(peer.instance()) || byInstance.size() >= MAX_SESSIONS) {
            return known;
        }
        Session session = new Session(peer, ++lastToken, connection, loop, this, limits.maxMessageSize());
        Conversation opened = new Conversation(session, directory, loop, limits);
        byInstance.put(peer.instance(), opened);
        return opened;
    }

    void onAnnounce(NodeId from, Packet.Announce announce) {
        List<LocalEnd> matches = directory.counterpartsOf(announce.keys());
        Conversation conversation = matches.isEmpty() ? find(from) : findOrOpen(from);
        if (conversation != null) {
            matches.forEach(conversation::offer);
        }
    }

    void onSegment(NodeId from, Packet.Segment segment) {
        Conversation known = find(from);
        if (known != null && known.session.peerToken() != 0 && known.session.peerToken() != segment.token()) {
            if (segment.token() < known.session.peerToken()) {
                return;
            }
            end(known.session, Ending.unproven("it has given up on this process, and started anew"));
        }
        // Only offers are sent before the peer is heard, so a session that starts here cannot replay a request.
        Conversation conversation = segment.peerToken() == 0 ? findOrOpen(from) : find(from);
        if (conversation == null || (segment.peerToken() != 0 && segment.peerToken() != conversation.session.token)) {
            send(from, new Packet.Close(segment.peerToken(), segment.token(), Packet.Close.FORGOTTEN));
            return;
        }
        try {
            conversation.session.receive(segment, conversation);
        } catch (IOException e) {
            LOG.debug("The node {} broke the protocol", from, e);
            end(conversation.session, Ending.unproven("it sent " + Escaping.printable(String.valueOf(e.getMessage()))));
        }
    }

    void onClose(NodeId from, Packet.Close close) {
        Conversation known = find(from);
        if (known == null) {
            return;
        }
        Session session = known.session;
        // The count proves something only if it comes from the one session that has taken in this one's segments.
        boolean sameSession = close.token() == session.peerToken();
        if (close.peerToken() == session.token || sameSession) {
            long undeliveredFrom = sameSession ? close.acknowledged() : Long.MAX_VALUE;
            drop(known, new Ending("it has closed, or has given up on this process", undeliveredFrom, false));
        }
    }

    void onLeft(NodeId node) {
        Conversation known = find(node);
        if (known != null) {
            drop(known, Ending.unproven("it is no longer connected to the broker"));
        }
    }

    @Override
    public void end(Session session, Ending ending) {
        Conversation conversation = byInstance.get(session.peer.instance());
        if (conversation != null && conversation.session == session) {
            send(session.peer, session.end());
            drop(conversation, ending);
        }
    }

    private void drop(Conversation conversation, Ending ending) {
        byInstance.remove(conversation.session.peer.instance());
        conversation.session.end();
        conversation.end(ending);
    }

    private void send(NodeId to, Packet packet) {
        connection.send(to, packet.encode(connection.self()), Connection.Bounce.IGNORE);
    }

    /** Sends heartbeats, and, if it may judge, ends the sessions whose peers are silent. */
    void tick(boolean judge) {
        for (Conversation conversation : all()) {
            Session session = conversation.session;
            if (judge && session.silentNanos() > limits.liveness().toNanos()) {
                end(
                        session,
                        Ending.unproven(
                                "it was silent for " + limits.liveness().toMillis() + " ms (liveness_timeout)"));
            } else {
                session.tick();
            }
        }
    }

    List<Conversation> all() {
        return List.copyOf(byInstance.values());
    }

    /** Ends all sessions, and tells the peers unless the broker is lost. */
    void endAll(Ending ending) {
        for (Conversation conversation : all()) {
            if (ending.brokerLost()) {
                drop(conversation, ending);
            } else {
                end(conversation.session, ending);
            }
        }
    }
}
