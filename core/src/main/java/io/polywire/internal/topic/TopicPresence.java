package io.polywire.internal.topic;

import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.chain.RoutePresence;
import io.polywire.spi.TopicLink;
import io.polywire.spi.TopicPort;

/** What the ports of a publisher and of a subscriber do alike. */
abstract class TopicPresence extends RoutePresence<TopicLink> implements TopicPort {
    TopicPresence(InterfaceSpec spec, Route route) {
        super(spec, route);
    }

    abstract void onControl(TopicLink from, Control control);

    @Override
    public final void onControl(TopicLink from, byte[] control) {
        Control.decode(control).ifPresent(decoded -> onControl(from, decoded));
    }

    @Override
    public final void onDropped(long count, String reason) {
        spec.events().dropped(route.protocol(), count, reason);
    }
}
