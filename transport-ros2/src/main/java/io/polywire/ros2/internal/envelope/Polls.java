package io.polywire.ros2.internal.envelope;

import io.polywire.ros2.internal.rtps.Participant;
import io.polywire.spi.Endpoint;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Asks every peer on a channel and collects the answers. An answer follows the peer's announcements, so a poll also
 * brings the directory up to date. Owned by the event thread.
 *
 * <p>A server polls before it starts. Of two rivals that poll at once, the one with the lower endpoint id wins.
 */
final class Polls implements Channel.Listener {
    /** A poll under way. Its outcome says whether no peer objected. */
    private record Poll(@Nullable Endpoint claim, Set<Session> awaited, Consumer<Boolean> outcome) {}

    private final Participant participant;
    private final Directory directory;
    private final Map<Long, Poll> polls = new HashMap<>();

    private long lastId;

    Polls(Participant participant, Directory directory) {
        this.participant = participant;
        this.directory = directory;
    }

    /** Polls. A peer that has not answered within the time counts as having no objection. */
    void start(@Nullable Endpoint claim, Duration timeout, Consumer<Boolean> outcome) {
        long id = ++lastId;
        var poll = new Poll(claim, new HashSet<>(directory.sessions()), outcome);
        polls.put(id, poll);
        if (claim != null && !yieldTo(claim)) {
            finish(id, false);
            return;
        }
        poll.awaited().removeIf(session -> claim != null && session.prefix().equals(participant.prefix()));
        poll.awaited().forEach(session -> session.send(new Frame.Query(id, claim)));
        if (poll.awaited().isEmpty()) {
            finish(id, true);
        } else {
            participant.after(timeout, () -> finish(id, true));
        }
    }

    @Override
    public void opened(Session session) {
        polls.forEach((id, poll) -> {
            poll.awaited().add(session);
            session.send(new Frame.Query(id, poll.claim()));
        });
    }

    @Override
    public void received(Session session, Frame frame) {
        if (frame instanceof Frame.Query query) {
            Endpoint claim = query.claim();
            session.send(new Frame.Answer(query.id(), claim != null && !yieldTo(claim)));
        } else if (frame instanceof Frame.Answer answer && answer.taken()) {
            finish(answer.id(), false);
        } else if (frame instanceof Frame.Answer answer) {
            strike(answer.id(), session);
        }
    }

    @Override
    public void closed(Session session, boolean lost) {
        List.copyOf(polls.keySet()).forEach(id -> strike(id, session));
    }

    /** Returns whether this node lets the claim stand, and if so gives up its own rival claims. */
    private boolean yieldTo(Endpoint claim) {
        if (directory.own().stream().anyMatch(server -> areRivals(server, claim))) {
            return false;
        }
        for (var entry : List.copyOf(polls.entrySet())) {
            Endpoint own = entry.getValue().claim();
            if (own != null && areRivals(own, claim)) {
                if (own.id().compareTo(claim.id()) < 0) {
                    return false;
                }
                finish(entry.getKey(), false);
            }
        }
        return true;
    }

    private void strike(long id, Session session) {
        Poll poll = polls.get(id);
        if (poll != null && poll.awaited().remove(session) && poll.awaited().isEmpty()) {
            finish(id, true);
        }
    }

    private void finish(long id, boolean granted) {
        Poll poll = polls.remove(id);
        if (poll != null) {
            poll.outcome().accept(granted);
        }
    }

    private static boolean areRivals(Endpoint one, Endpoint other) {
        return one.type() == other.type()
                && one.name().equals(other.name())
                && one.moduleId().equals(other.moduleId())
                && !one.id().equals(other.id());
    }
}
