package io.polywire.testkit.inprocess;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceType;
import io.polywire.spi.Binding;
import io.polywire.spi.Endpoint;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.Presence;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.ServerLink;
import io.polywire.spi.SubscriberPort;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Where the factories of one provider meet. It pairs the members of each name as they come and go. */
final class Hub {
    private record Pair(Member<?> one, Member<?> other, Pairing pairing) {}

    /** The interfaces of one name. */
    private static final class Room {
        final List<Member<ExchangeHandler>> servers = new ArrayList<>();
        final List<Member<Presence<ServerLink>>> clients = new ArrayList<>();
        final List<Member<PublisherPort>> publishers = new ArrayList<>();
        final List<Member<SubscriberPort>> subscribers = new ArrayList<>();
        final List<Pair> pairs = new ArrayList<>();

        Stream<Member<?>> members() {
            return Stream.of(servers, clients, publishers, subscribers).flatMap(List::stream);
        }

        void pair(Member<?> one, Member<?> other, Pairing pairing) {
            pairs.add(new Pair(one, other, pairing));
            pairing.begin();
        }
    }

    // Guarded by this. Pairings only queue their work, so core is never called under it.
    private final Map<String, Room> rooms = new HashMap<>();
    private final Set<InProcessTransport> started = new HashSet<>();
    private boolean cut;

    synchronized void start(InProcessTransport transport) {
        checkUp();
        started.add(transport);
    }

    synchronized void stop(InProcessTransport transport) {
        started.remove(transport);
    }

    void cut() {
        List<InProcessTransport> affected;
        synchronized (this) {
            cut = true;
            affected = List.copyOf(started);
            started.clear();
            rooms.clear();
        }
        affected.forEach(InProcessTransport::fail);
        affected.forEach(InProcessTransport::endExchanges);
    }

    synchronized void resume() {
        cut = false;
    }

    synchronized Binding addServer(Member<ExchangeHandler> server) {
        Room room = room(server);
        Endpoint own = server.endpoint();
        if (room.servers.stream()
                .map(Member::endpoint)
                .anyMatch(
                        other -> other.type() == own.type() && other.moduleId().equals(own.moduleId()))) {
            throw new InterfaceException(ErrorCode.ALREADY_EXISTS, "a server with this name and module id is bound");
        }
        room.servers.add(server);
        room.clients.forEach(client -> introduce(room, client, server));
        return () -> leave(room, room.servers, server);
    }

    synchronized Binding addClient(Member<Presence<ServerLink>> client) {
        Room room = room(client);
        room.clients.add(client);
        room.servers.forEach(server -> introduce(room, client, server));
        return () -> leave(room, room.clients, client);
    }

    synchronized Binding addPublisher(Member<PublisherPort> publisher) {
        Room room = room(publisher);
        room.publishers.add(publisher);
        room.subscribers.forEach(
                subscriber -> room.pair(publisher, subscriber, new TopicPairing(publisher, subscriber)));
        return () -> leave(room, room.publishers, publisher);
    }

    synchronized Binding addSubscriber(Member<SubscriberPort> subscriber) {
        Room room = room(subscriber);
        room.subscribers.add(subscriber);
        room.publishers.forEach(publisher -> room.pair(publisher, subscriber, new TopicPairing(publisher, subscriber)));
        return () -> leave(room, room.subscribers, subscriber);
    }

    synchronized List<Endpoint> endpoints() {
        return rooms.values().stream()
                .flatMap(room -> Stream.of(room.servers, room.publishers, room.subscribers))
                .flatMap(List::stream)
                .map(Member::endpoint)
                .toList();
    }

    private static void introduce(Room room, Member<Presence<ServerLink>> client, Member<ExchangeHandler> server) {
        if ((client.endpoint().type() == InterfaceType.CLIENT)
                == (server.endpoint().type() == InterfaceType.SERVER)) {
            room.pair(client, server, new ExchangePairing(client, server));
        }
    }

    private Room room(Member<?> member) {
        if (!started.contains(member.home())) {
            throw down();
        }
        return rooms.computeIfAbsent(member.endpoint().name(), name -> new Room());
    }

    private synchronized <T> void leave(Room room, List<Member<T>> kind, Member<T> member) {
        String name = member.endpoint().name();
        if (rooms.get(name) != room) {
            return;
        }
        kind.remove(member);
        List<Pair> ending = room.pairs.stream()
                .filter(pair -> pair.one().equals(member) || pair.other().equals(member))
                .toList();
        room.pairs.removeAll(ending);
        ending.forEach(pair -> pair.pairing().end(member));
        if (room.members().findAny().isEmpty()) {
            rooms.remove(name);
        }
    }

    private void checkUp() {
        if (cut) {
            throw down();
        }
    }

    private static InterfaceException down() {
        return new InterfaceException(ErrorCode.UNAVAILABLE, InProcessTransport.CUT);
    }
}
