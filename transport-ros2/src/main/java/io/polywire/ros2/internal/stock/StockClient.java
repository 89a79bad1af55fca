package io.polywire.ros2.internal.stock;

import io.polywire.spi.Binding;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Presence;
import io.polywire.spi.ServerLink;

/** Lets a client call stock servers. */
final class StockClient implements Binding {
    /** Written once under this, which also holds back a call that comes before the constructor has returned. */
    private final ServiceClient service;

    StockClient(Graph graph, Endpoint local, RosTypeName type, int window, Presence<ServerLink> presence) {
        var links = new ServerLinks(
                local, 1, presence, (server, request, sink) -> service().call(server, request, sink));
        synchronized (this) {
            service = new ServiceClient(graph, local.name(), type, window, links.newPart());
        }
    }

    @Override
    public void close() {
        service().close();
    }

    private synchronized ServiceClient service() {
        return service;
    }
}
