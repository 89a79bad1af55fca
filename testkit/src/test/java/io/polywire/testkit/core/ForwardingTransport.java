package io.polywire.testkit.core;

import io.polywire.ProtocolType;
import io.polywire.spi.Binding;
import io.polywire.spi.Capability;
import io.polywire.spi.Endpoint;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Presence;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.ServerLink;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A transport that passes everything on, for tests that change one thing about it. */
class ForwardingTransport implements Transport {
    private final Transport inner;

    ForwardingTransport(Transport inner) {
        this.inner = inner;
    }

    /** Returns a provider whose transports are those of another, changed. */
    static TransportProvider around(TransportProvider inner, UnaryOperator<Transport> change) {
        return new TransportProvider() {
            @Override
            public ProtocolType protocol() {
                return inner.protocol();
            }

            @Override
            public Transport create(TransportContext context) {
                return change.apply(inner.create(context));
            }
        };
    }

    @Override
    public Set<Capability> capabilities() {
        return inner.capabilities();
    }

    @Override
    public void start() {
        inner.start();
    }

    @Override
    public Binding serve(LocalEndpoint local, ExchangeHandler handler) {
        return inner.serve(local, handler);
    }

    @Override
    public Binding connect(LocalEndpoint local, Presence<ServerLink> servers) {
        return inner.connect(local, servers);
    }

    @Override
    public PublisherBinding advertise(LocalEndpoint local, PublisherPort port) {
        return inner.advertise(local, port);
    }

    @Override
    public Binding subscribe(LocalEndpoint local, SubscriberPort port) {
        return inner.subscribe(local, port);
    }

    @Override
    public List<Endpoint> discover(Duration timeout) {
        return inner.discover(timeout);
    }

    @Override
    public void close() {
        inner.close();
    }
}
