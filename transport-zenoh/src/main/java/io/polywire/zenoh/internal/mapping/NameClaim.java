package io.polywire.zenoh.internal.mapping;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.Endpoint;
import io.polywire.zenoh.internal.session.ZenohSession;
import io.polywire.zenoh.internal.session.ZenohSession.Handle;
import io.polywire.zenoh.internal.session.ZenohSession.Watch;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Keeps two servers from having one name and module id, which Zenoh itself does not mind.
 *
 * <p>A server declares a claim, makes a round trip to everybody and then looks, so of two that start at once at least
 * one sees the other. It starts only when it sees no rival. Of rival claims, all but that of the lowest endpoint id are
 * withdrawn until the outcome is known.
 */
final class NameClaim {
    private final Station station;
    private final Endpoint own;
    private final Semaphore changes = new Semaphore(0);
    private final long deadline;

    private NameClaim(Station station, Endpoint own) {
        this.station = station;
        this.own = own;
        this.deadline = System.nanoTime() + 2 * station.patience().toNanos();
    }

    /** Declares the server's token, or throws {@link ErrorCode#ALREADY_EXISTS}. */
    static Handle announce(Station station, Endpoint own) {
        try {
            return new NameClaim(station, own).win();
        } catch (InterruptedException e) {
            throw Station.interrupted();
        }
    }

    private Handle win() throws InterruptedException {
        ZenohSession session = station.session();
        try (Watch watch = session.watch(List.of(Token.anyGroup(own.name())), (tokens, loss) -> changes.release())) {
            while (true) {
                try (Handle claim = session.declareToken(
                        station.token(Token.Group.CLAIM, own).key())) {
                    session.syncAll(station.patience());
                    List<String> rivals = rivalClaims(watch);
                    while (!rivals.isEmpty() && rivals.get(0).compareTo(own.id()) > 0) {
                        awaitChange();
                        rivals = rivalClaims(watch);
                    }
                    if (rivals.isEmpty()) {
                        return station.announce(station.token(Token.Group.SERVER, own));
                    }
                }
                while (!rivalClaims(watch).isEmpty()) {
                    awaitChange();
                }
            }
        }
    }

    /** Their endpoint ids, lowest first. A token with this server's own id is its own, from an earlier session. */
    private List<String> rivalClaims(Watch watch) {
        List<Token> rivals = watch.current().stream()
                .flatMap(entity -> Token.parse(entity.key()).stream())
                .filter(token -> isRival(token.endpoint()))
                .toList();
        if (rivals.stream().anyMatch(token -> token.group() == Token.Group.SERVER)) {
            throw new InterfaceException(
                    ErrorCode.ALREADY_EXISTS, "a server with this name and module id is running on Zenoh");
        }
        return rivals.stream().map(token -> token.endpoint().id()).sorted().toList();
    }

    private boolean isRival(Endpoint other) {
        return other.type() == own.type()
                && other.name().equals(own.name())
                && other.moduleId().equals(own.moduleId())
                && !other.id().equals(own.id());
    }

    private void awaitChange() throws InterruptedException {
        long left = deadline - System.nanoTime();
        if (left <= 0 || !changes.tryAcquire(left, TimeUnit.NANOSECONDS)) {
            throw new InterfaceException(
                    ErrorCode.UNAVAILABLE, "another server with this name and module id is starting on Zenoh");
        }
    }
}
