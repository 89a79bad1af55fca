package io.polywire.uds.internal.dial;

import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.Link;
import io.polywire.spi.Presence;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.ServerLink;
import io.polywire.spi.TopicLink;
import io.polywire.uds.internal.connection.ChannelLink;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Core's side of a client or a publisher, to which peers are reported.
 *
 * @param <L> the kind of link
 */
final class Audience<L extends Link> {
    /** One peer that has been reported. */
    interface Contact {
        void control(byte[] data);

        /** Reports its end: with a reason if it was lost, and with none if it left. */
        void end(@Nullable String reason);
    }

    private interface Linker<L> {
        L link(DialedConnection connection, int channel, Endpoint peer);
    }

    private final Presence<L> presence;
    private final Linker<L> linker;
    private final BiConsumer<L, byte[]> onControl;

    private Audience(Presence<L> presence, Linker<L> linker, BiConsumer<L, byte[]> onControl) {
        this.presence = presence;
        this.linker = linker;
        this.onControl = onControl;
    }

    static Audience<ServerLink> ofClient(Presence<ServerLink> servers) {
        return new Audience<>(
                servers,
                (connection, channel, peer) -> new ServerLink() {
                    @Override
                    public Endpoint peer() {
                        return peer;
                    }

                    @Override
                    public Exchange open(Request request, ReplySink replies) {
                        return connection.open(channel, request, replies);
                    }

                    @Override
                    public boolean borrows() {
                        return true;
                    }
                },
                (link, data) -> {});
    }

    static Audience<TopicLink> ofPublisher(PublisherPort port) {
        return new Audience<>(
                port, (connection, channel, peer) -> new ChannelLink(connection, channel, peer), port::onControl);
    }

    void unreachable(String reason) {
        presence.unreachable(reason);
    }

    Contact meet(DialedConnection connection, int channel, Endpoint peer) {
        L link = linker.link(connection, channel, peer);
        presence.found(link);
        return new Contact() {
            @Override
            public void control(byte[] data) {
                onControl.accept(link, data);
            }

            @Override
            public void end(@Nullable String reason) {
                if (reason == null) {
                    presence.departed(link);
                } else {
                    presence.lost(link, reason);
                }
            }
        };
    }
}
