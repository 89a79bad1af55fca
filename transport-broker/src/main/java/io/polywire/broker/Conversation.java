package io.polywire.broker;

import java.net.ProtocolException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What two nodes say in one session: which interfaces they have, their exchanges, and their topics' messages. */
final class Conversation {
    private static final int MAX_REMOTE_ENDS = 65_536;

    final Session session;
    final SentExchanges sent;

    private final ServedExchanges served;
    private final Directory directory;
    private final Set<LocalEnd> offered = new HashSet<>();
    private final Map<Integer, RemoteEnd> remotes = new HashMap<>();

    Conversation(Session session, Directory directory, Loop loop, Limits limits) {
        this.session = session;
        this.directory = directory;
        this.sent = new SentExchanges(session);
        this.served = new ServedExchanges(session, loop, limits);
    }

    /** Tells the peer of an interface, unless it knows. */
    void offer(LocalEnd local) {
        if (offered.add(local)) {
            session.send(new Frame.Offer(local.handle, local.endpoint), null);
        }
    }

    void withdraw(LocalEnd local) {
        if (offered.remove(local)) {
            session.send(new Frame.Withdraw(local.handle), null);
        }
    }

    void onFrame(Frame frame) throws ProtocolException {
        if (frame instanceof Frame.Open open) {
            served.onOpen(open, remotes.get(open.client()), directory.local(open.server()));
        } else if (frame instanceof Frame.Response response) {
            sent.onResponse(response);
        } else if (frame instanceof Frame.Message message) {
            if (directory.local(message.to()) instanceof SubscriberEnd subscriber) {
                subscriber.onMessage(remotes.get(message.from()), message);
            }
        } else if (frame instanceof Frame.Control control) {
            if (directory.local(control.to()) instanceof TopicEnd end) {
                end.onControl(remotes.get(control.from()), control.array());
            }
        } else if (frame instanceof Frame.Notice notice) {
            served.onNotice(notice);
        } else if (frame instanceof Frame.Offer offer) {
            onOffer(offer);
        } else if (frame instanceof Frame.Withdraw withdraw) {
            RemoteEnd remote = remotes.remove(withdraw.handle());
            if (remote != null) {
                directory.remove(remote, null);
            }
        }
    }

    private void onOffer(Frame.Offer offer) throws ProtocolException {
        RemoteEnd remote = new RemoteEnd(this, offer.handle(), offer.endpoint());
        if (remotes.size() >= MAX_REMOTE_ENDS || remotes.putIfAbsent(offer.handle(), remote) != null) {
            throw new ProtocolException("an interface twice, or more than " + MAX_REMOTE_ENDS + " of them");
        }
        directory.add(remote);
    }

    /** Reports the links lost first, so that a request that is tried again goes elsewhere. */
    void end(Ending ending) {
        if (!ending.brokerLost()) {
            remotes.values().forEach(remote -> directory.remove(remote, ending.reason()));
            directory.announceSoon(offered);
        }
        remotes.clear();
        offered.clear();
        sent.end(ending);
        served.end();
    }
}
