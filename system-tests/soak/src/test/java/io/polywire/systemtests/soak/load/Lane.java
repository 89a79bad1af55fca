package io.polywire.systemtests.soak.load;

import io.polywire.Action;
import io.polywire.InterfaceOptions;
import io.polywire.ProtocolType;
import io.polywire.Qos;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.systemtests.soak.rig.Wiring;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The interfaces that one seat offers on one transport, or on the whole chain. A seat is a place that a worker fills, and
 * its replacement after it.
 */
record Lane(int seat, String name) {
    static final int SEATS = 3;
    static final String CHAIN = "chain";
    static final List<String> NAMES =
            Stream.concat(Wiring.TRANSPORTS.stream(), Stream.of(CHAIN)).toList();

    Service<Parcel, Parcel> service() {
        return Service.of(path("echo"), Parcel.class, Parcel.class);
    }

    Action<Parcel, Parcel, Parcel> action() {
        return Action.of(path("task"), Parcel.class, Parcel.class, Parcel.class);
    }

    /** The queues are short, so that faults overflow them. The last seat's topics are best-effort. */
    Topic<Parcel> topic() {
        Qos qos = seat == SEATS - 1 ? Qos.bestEffort() : Qos.reliable();
        return Topic.of(path("news"), Parcel.class).withQos(qos.withDepth(32));
    }

    InterfaceOptions options() {
        return name.equals(CHAIN)
                ? InterfaceOptions.defaults()
                : InterfaceOptions.defaults().withProtocols(ProtocolType.of(name));
    }

    /** Returns the same lane of each other seat. */
    List<Lane> others() {
        return IntStream.range(0, SEATS)
                .filter(other -> other != seat)
                .mapToObj(other -> new Lane(other, name))
                .toList();
    }

    private String path(String last) {
        return "/seat" + seat + "/" + name + "/" + last;
    }
}
