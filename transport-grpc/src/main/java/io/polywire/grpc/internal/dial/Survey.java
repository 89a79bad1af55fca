package io.polywire.grpc.internal.dial;

import io.polywire.grpc.internal.net.Address;
import io.polywire.spi.Endpoint;
import java.util.Collection;
import java.util.List;

/** A search that meets nobody, and only holds connections so that their announcements can be read. */
final class Survey extends Search {
    Survey(List<Address> addresses) {
        super(addresses);
    }

    List<Endpoint> endpoints() {
        return connections().stream()
                .filter(Connection::isReady)
                .flatMap(connection -> connection.announced.all().stream())
                .distinct()
                .toList();
    }

    @Override
    Collection<Endpoint> peersOn(Connection connection) {
        return List.of();
    }

    @Override
    boolean concerns(Endpoint peer) {
        return false;
    }

    @Override
    Meeting meet(Connection connection, Endpoint peer) {
        throw new IllegalStateException("A survey has no peers");
    }

    @Override
    void unreachable(String reason) {}
}
