package io.polywire.broker;

import io.polywire.InterfaceType;
import io.polywire.spi.Endpoint;
import io.polywire.spi.ExchangeHandler;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A server or an action server. It need not know its clients before they call. */
final class ServerEnd extends LocalEnd {
    final ExchangeHandler handler;

    ServerEnd(int handle, Endpoint endpoint, ExchangeHandler handler) {
        super(handle, endpoint);
        this.handler = handler;
    }

    @Override
    Optional<PlainChannel> plainChannel() {
        return endpoint.type() == InterfaceType.SERVER
                ? Optional.of(new PlainChannel(PlainChannel.Kind.SERVICE, endpoint.name()))
                : Optional.empty();
    }

    @Override
    void found(RemoteEnd remote) {}

    @Override
    void gone(RemoteEnd remote, @Nullable String reason) {}
}
