package io.polywire.zenoh.internal.node;

import io.polywire.spi.Scheduler;
import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.link.Pipe;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Query;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohId;
import io.polywire.zenoh.internal.session.ZenohSession;
import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.NetworkMessage.Interest;
import io.polywire.zenoh.internal.wire.Role;
import io.polywire.zenoh.internal.wire.Sizes;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A Zenoh session, as a client or as a peer. It is no router: what one neighbour sends never reaches another. */
public final class Node implements ZenohSession {
    /** Matches nothing. A router allows a question about the present alone only for tokens. */
    private static final Entity.Filter BARRIER = new Entity.Filter(Entity.Kind.TOKEN, KeyExpr.of("@polywire/barrier"));

    private final Identity self;
    private final OwnDeclarations own = new OwnDeclarations();
    private final RemoteDeclarations remote = new RemoteDeclarations();
    private final Loopback loopback;
    private final Mesh mesh;
    private final PeerNetwork peers;

    private Node(NodeConfig config, Scheduler scheduler, Listener listener) {
        self = new Identity(ZenohId.random(), config.role());
        loopback = new Loopback(scheduler.serial(), config.limits());
        var itself = new Face(
                new Identity(self.id(), Role.PEER), "this process", false, loopback, Sizes.DEFAULT.requestMask());
        loopback.start(new Dispatcher(itself, own, remote, listener, reason -> {}));
        mesh = new Mesh(self, config, scheduler, new Mesh.Host() {
            @Override
            public Pipe.Receiver attach(Face face, Consumer<String> onClosed) {
                return new Dispatcher(face, own, remote, listener, onClosed);
            }

            @Override
            public void lastLinkLost(String reason) {
                if (config.listen().isEmpty()) {
                    listener.isolated(reason);
                }
            }
        });
        peers = new PeerNetwork(self, config, scheduler, mesh);
    }

    /**
     * Opens a session. One that listens nowhere needs a link to begin with; the others open without.
     *
     * @throws IOException naming each endpoint that failed, and why
     */
    public static Node open(NodeConfig config, Scheduler scheduler, Listener listener) throws IOException {
        var node = new Node(config, scheduler, listener);
        boolean opened = false;
        try {
            if (config.role() == Role.CLIENT) {
                Uplink.open(node.self, config, scheduler, node.mesh);
            } else {
                node.peers.start();
            }
            opened = true;
            return node;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while connecting");
        } finally {
            if (!opened) {
                node.close();
            }
        }
    }

    /** Where it listens, with the ports that were chosen. */
    public List<Locator> locators() {
        return peers.locators();
    }

    @Override
    public ZenohId id() {
        return self.id();
    }

    @Override
    public Handle declareSubscriber(KeyExpr key, BiConsumer<KeyExpr, Value> subscriber) {
        return own.addSubscriber(key, subscriber);
    }

    @Override
    public Handle declareQueryable(KeyExpr key, Consumer<Query> queryable) {
        Handle declared = own.addQueryable(key, queryable);
        return () -> {
            declared.close();
            remote.askAgain(new Entity.Filter(Entity.Kind.QUERYABLE, key));
        };
    }

    @Override
    public Handle declareToken(KeyExpr key) {
        return own.addToken(key);
    }

    @Override
    public Watch watch(List<Entity.Filter> filters, Watcher watcher) {
        return remote.watch(filters, watcher);
    }

    @Override
    public void syncRouters(Duration timeout) throws InterruptedException {
        sync(Face::routes, timeout);
    }

    @Override
    public void syncAll(Duration timeout) throws InterruptedException {
        sync(face -> face.routes() || face.id().isMarked(), timeout);
    }

    private void sync(Predicate<Face> wanted, Duration timeout) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        Interest question = remote.newInterest(BARRIER, false);
        var asked = new ArrayList<Face>();
        var answers = new ArrayList<CountDownLatch>();
        try {
            for (Face face : remote.faces()) {
                if (wanted.test(face)) {
                    asked.add(face);
                    answers.add(face.expectFinal(question.id()));
                    face.send(Lane.CONTROL, question);
                }
            }
            for (CountDownLatch answer : answers) {
                if (!answer.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    return;
                }
            }
        } finally {
            asked.forEach(face -> face.finalArrived(question.id()));
        }
    }

    @Override
    public void close() {
        peers.close();
        mesh.close();
        loopback.close();
    }
}
