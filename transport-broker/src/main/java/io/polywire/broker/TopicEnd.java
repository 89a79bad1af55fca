package io.polywire.broker;

import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.TopicLink;
import io.polywire.spi.TopicPort;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A publisher or a subscriber, with a link to each counterpart. */
abstract sealed class TopicEnd extends LocalEnd permits PublisherEnd, SubscriberEnd {
    /** Beyond this backlog a session takes nothing more from topics. Core repeats or reports what is left out. */
    private static final long MAX_BACKLOG = 64L << 20;

    final Loop loop;
    final Map<RemoteEnd, ToPeer> links = new HashMap<>();

    private final TopicPort port;

    TopicEnd(int handle, Endpoint endpoint, TopicPort port, Loop loop) {
        super(handle, endpoint);
        this.port = port;
        this.loop = loop;
    }

    @Override
    final void found(RemoteEnd remote) {
        ToPeer link = new ToPeer(remote);
        links.put(remote, link);
        port.found(link);
    }

    @Override
    final void gone(RemoteEnd remote, @Nullable String reason) {
        reportGone(port, links.remove(remote), reason);
    }

    final void onControl(@Nullable RemoteEnd from, byte[] control) {
        ToPeer link = links.get(from);
        if (link != null) {
            port.onControl(link, control);
        }
    }

    /** Core calls it on any thread. */
    final class ToPeer implements TopicLink {
        private final RemoteEnd remote;

        private ToPeer(RemoteEnd remote) {
            this.remote = remote;
        }

        @Override
        public Endpoint peer() {
            return remote.endpoint;
        }

        @Override
        public void send(long sequence, Payload payload) {
            post(new Frame.Message(handle, remote.handle, sequence, payload), MAX_BACKLOG);
        }

        @Override
        public void sendControl(byte[] control) {
            post(new Frame.Control(handle, remote.handle, ByteBuffer.wrap(control)), 2 * MAX_BACKLOG);
        }

        private void post(Frame frame, long maxBacklog) {
            loop.post(() -> {
                if (remote.via.session.backlog() < maxBacklog) {
                    remote.via.session.send(frame, null);
                }
            });
        }
    }
}
