package io.polywire.broker;

import io.polywire.InterfaceType;
import io.polywire.spi.Endpoint;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** This node's interfaces and those that peers have offered. It introduces those that match to each other. */
final class Directory {
    private final Map<Integer, LocalEnd> locals = new LinkedHashMap<>();
    /** The local ends, by the key that their counterparts have. */
    private final Map<Long, Set<LocalEnd>> seeking = new HashMap<>();

    private final Map<Long, Set<RemoteEnd>> remotes = new HashMap<>();
    private final Map<LocalEnd, Long> keys = new HashMap<>();
    private final Set<LocalEnd> unannounced = new LinkedHashSet<>();

    /** Returns the first 8 bytes of the SHA-256 of the type's lower-case word, a space and the name. */
    static long key(InterfaceType type, String name) {
        try {
            byte[] text = Fields.utf8(type.name().toLowerCase(Locale.ROOT) + " " + name);
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(text))
                    .getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    private static long keyOf(Endpoint endpoint) {
        return key(endpoint.type(), endpoint.name());
    }

    private static long counterpartKeyOf(Endpoint endpoint) {
        InterfaceType counterpart = switch (endpoint.type()) {
            case SERVER -> InterfaceType.CLIENT;
            case CLIENT -> InterfaceType.SERVER;
            case PUBLISHER -> InterfaceType.SUBSCRIBER;
            case SUBSCRIBER -> InterfaceType.PUBLISHER;
            case ACTION_SERVER -> InterfaceType.ACTION_CLIENT;
            case ACTION_CLIENT -> InterfaceType.ACTION_SERVER;
        };
        return key(counterpart, endpoint.name());
    }

    @Nullable
    LocalEnd local(int handle) {
        return locals.get(handle);
    }

    /** Returns the local servers, publishers and subscribers. */
    List<Endpoint> listed() {
        return locals.values().stream()
                .filter(local -> !(local instanceof ClientEnd))
                .map(local -> local.endpoint)
                .toList();
    }

    List<LocalEnd> counterpartsOf(List<Long> announced) {
        return announced.stream()
                .flatMap(key -> seeking.getOrDefault(key, Set.of()).stream())
                .toList();
    }

    void add(LocalEnd local) {
        long sought = counterpartKeyOf(local.endpoint);
        locals.put(local.handle, local);
        keys.put(local, keyOf(local.endpoint));
        unannounced.add(local);
        seeking.computeIfAbsent(sought, key -> new LinkedHashSet<>()).add(local);
        remotes.getOrDefault(sought, Set.of()).forEach(remote -> introduce(local, remote));
    }

    void add(RemoteEnd remote) {
        long own = keyOf(remote.endpoint);
        remotes.computeIfAbsent(own, key -> new LinkedHashSet<>()).add(remote);
        seeking.getOrDefault(own, Set.of()).forEach(local -> introduce(local, remote));
    }

    private static void introduce(LocalEnd local, RemoteEnd remote) {
        if (local.endpoint.name().equals(remote.endpoint.name())) {
            remote.via.offer(local);
            local.found(remote);
        }
    }

    void remove(LocalEnd local) {
        locals.remove(local.handle);
        keys.remove(local);
        unannounced.remove(local);
        removeFrom(seeking, counterpartKeyOf(local.endpoint), local);
    }

    /** Removes a peer's interface: for this reason, or, with none, because it was closed. */
    void remove(RemoteEnd remote, @Nullable String reason) {
        long own = keyOf(remote.endpoint);
        removeFrom(remotes, own, remote);
        seeking.getOrDefault(own, Set.of()).forEach(local -> local.gone(remote, reason));
    }

    private static <T> void removeFrom(Map<Long, Set<T>> index, long key, T member) {
        Set<T> members = index.get(key);
        if (members != null && members.remove(member) && members.isEmpty()) {
            index.remove(key);
        }
    }

    void announceSoon(Collection<LocalEnd> ends) {
        ends.stream().filter(keys::containsKey).forEach(unannounced::add);
    }

    void announceAllSoon() {
        unannounced.addAll(locals.values());
    }

    /** Returns the announcements that are due, and takes them as sent. */
    List<Packet.Announce> takeAnnouncements() {
        List<Long> due = unannounced.stream().map(keys::get).distinct().toList();
        unannounced.clear();
        List<Packet.Announce> packets = new ArrayList<>();
        for (int at = 0; at < due.size(); at += Packet.Announce.MAX_KEYS) {
            packets.add(new Packet.Announce(due.subList(at, Math.min(due.size(), at + Packet.Announce.MAX_KEYS))));
        }
        return packets;
    }
}
