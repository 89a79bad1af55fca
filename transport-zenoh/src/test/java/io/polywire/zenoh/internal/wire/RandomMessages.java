package io.polywire.zenoh.internal.wire;

import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohId;
import io.polywire.zenoh.internal.wire.NetworkMessage.Declare;
import io.polywire.zenoh.internal.wire.NetworkMessage.Interest;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;

/** Makes messages of every kind from a seed. */
public final class RandomMessages {
    private final Random random;
    private final int maxPayload;

    public RandomMessages(Random random, int maxPayload) {
        this.random = random;
        this.maxPayload = maxPayload;
    }

    public NetworkMessage network() {
        return switch (random.nextInt(9)) {
            case 0 -> new NetworkMessage.Push(key(), value(), flag());
            case 1 -> new NetworkMessage.Push(key(), null, flag());
            case 2 -> new NetworkMessage.Request(id(), key(), value(), flag(), number() >>> 1);
            case 3 -> new NetworkMessage.Response(id(), key(), flag() ? value() : null, false);
            case 4 -> new NetworkMessage.Response(id(), key(), new Value(bytes(maxPayload), encoding()), true);
            case 5 -> new NetworkMessage.ResponseFinal(id());
            case 6 -> interest();
            default -> new Declare(flag() ? OptionalInt.of(id()) : OptionalInt.empty(), declaration());
        };
    }

    TransportMessage transport() {
        boolean ack = flag();
        var sizes = new Sizes(random.nextInt(4), random.nextInt(4), random.nextInt(1 << 16));
        return switch (random.nextInt(6)) {
            case 0 -> new TransportMessage.Init(ack, identity(), sizes, ByteBuffer.wrap(bytes(ack ? 40 : 0)), flag());
            case 1 -> new TransportMessage.Open(ack, id() >>> 1, id(), ByteBuffer.wrap(bytes(ack ? 0 : 40)));
            case 2 -> new TransportMessage.Close(random.nextInt(256));
            case 3 -> new TransportMessage.KeepAlive();
            case 4 -> new TransportMessage.Frame(flag(), id());
            default -> new TransportMessage.Fragment(flag(), id(), flag(), flag(), flag(), ByteBuffer.wrap(bytes(40)));
        };
    }

    ScoutingMessage scouting() {
        return flag()
                ? new ScoutingMessage.Scout(
                        subset(Role.class), flag() ? identity().id() : null)
                : new ScoutingMessage.Hello(identity(), flag() ? List.of() : List.of(text(), text()));
    }

    private Interest interest() {
        boolean current = flag();
        boolean future = flag();
        return current || future
                ? new Interest(id(), current, future, subset(Kind.class), flag() ? key() : null, flag())
                : Interest.end(id());
    }

    private Declaration declaration() {
        Kind kind = oneOf(List.of(Kind.values()));
        return switch (random.nextInt(5)) {
            case 0 -> new Declaration.KeyAdded(id() & 0xffff, new WireKey(id() & 0xffff, text(), false));
            case 1 -> new Declaration.KeyRemoved(id() & 0xffff);
            case 2 -> new Declaration.Added(kind, id(), key(), kind == Kind.QUERYABLE && flag());
            case 3 -> new Declaration.Removed(kind, id(), flag() ? WireKey.NONE : new WireKey(7, text(), flag()));
            default -> new Declaration.Final();
        };
    }

    private Identity identity() {
        return new Identity(ZenohId.fromBytes(bytes(16)), oneOf(List.of(Role.values())));
    }

    private <E extends Enum<E>> Set<E> subset(Class<E> type) {
        var all = EnumSet.allOf(type);
        all.removeIf(unused -> flag());
        return all;
    }

    private WireKey key() {
        return new WireKey(id() & 0xffff, text(), flag());
    }

    private Value value() {
        return new Value(bytes(maxPayload), encoding(), bytes(flag() ? 0 : 20));
    }

    private Encoding encoding() {
        return flag() ? Encoding.BYTES : new Encoding(id() & 0xffff, text());
    }

    private String text() {
        return oneOf(List.of("", "a", "robot/größe/温度", "x".repeat(130)));
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private byte[] bytes(int most) {
        byte[] bytes = new byte[random.nextInt(most + 1)];
        random.nextBytes(bytes);
        return bytes;
    }

    /** Of every length of encoding. */
    long number() {
        return random.nextLong() >>> random.nextInt(64);
    }

    private int id() {
        return (int) number();
    }

    private boolean flag() {
        return random.nextBoolean();
    }
}
