package io.polywire.zenoh.internal.node;

import io.polywire.spi.Scheduler;
import io.polywire.zenoh.internal.link.Link;
import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.session.SetupException;
import io.polywire.zenoh.internal.session.ZenohId;
import io.polywire.zenoh.internal.wire.Identity;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a peer linked to every node that it is told of or can find, and lets others link to it. */
final class PeerNetwork {
    private static final Logger LOG = LoggerFactory.getLogger(PeerNetwork.class);
    private static final Duration ROUND = Duration.ofSeconds(1);

    /** How long a peer that others can reach anyway delays its start for the ones that are slow to answer. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final Identity self;
    private final NodeConfig config;
    private final Scheduler scheduler;
    private final Mesh mesh;
    private final Dialer dialer;
    private final List<Acceptor> acceptors = new CopyOnWriteArrayList<>();
    private final AtomicBoolean inRound = new AtomicBoolean();

    // Set by start(), before anything else reads them.
    private @Nullable PeerFolder folder;
    private @Nullable Scouting scouting;
    private Scheduler.@Nullable Timer rounds;

    PeerNetwork(Identity self, NodeConfig config, Scheduler scheduler, Mesh mesh) {
        this.self = self;
        this.config = config;
        this.scheduler = scheduler;
        this.mesh = mesh;
        this.dialer = new Dialer(mesh, scheduler, config.connectTimeout());
    }

    /** Listens, and waits a while for the declarations of the peers that are there now. */
    void start() throws IOException, InterruptedException {
        for (Locator locator : config.listen()) {
            try {
                acceptors.add(new Acceptor(locator, mesh, scheduler));
            } catch (IOException e) {
                throw Failures.of("cannot listen at " + locator, e);
            }
        }
        var attempts = new ArrayList<CompletableFuture<ZenohId>>();
        config.connect().forEach(locator -> attempts.add(dialer.keepLinked(locator)));
        if (config.folder().isPresent()) {
            folder = new PeerFolder(
                    config.folder().get(), self.id(), locators().get(0).port(), mesh, dialer);
            attempts.addAll(folder.scan());
        }
        if (config.scouting().isPresent()) {
            scouting = new Scouting(self, config, locators(), this::scouted);
            scouting.start(scheduler);
            scouting.scout();
        }
        awaitFirst(attempts);
        rounds = scheduler.every(ROUND, () -> {
            if (inRound.compareAndSet(false, true)) {
                scheduler.execute(this::round);
            }
        });
    }

    private void awaitFirst(List<CompletableFuture<ZenohId>> attempts) throws IOException, InterruptedException {
        long start = System.nanoTime();
        long whole = config.connectTimeout().toNanos();
        var failures = new Failures();
        for (int i = 0; i < attempts.size(); i++) {
            long deadline = start + (isCutOff() ? whole : Math.min(whole, PATIENCE.toNanos()));
            String target =
                    i < config.connect().size() ? config.connect().get(i).toString() : "a local peer";
            try {
                mesh.awaitIntroduction(
                        attempts.get(i).get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS), deadline);
            } catch (TimeoutException e) {
                failures.add(target, new IOException("no answer in time"));
            } catch (ExecutionException e) {
                if (e.getCause() instanceof SetupException wrong) {
                    throw Failures.of("cannot connect to " + target, wrong);
                }
                failures.add(target, e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause()));
            }
        }
        if (isCutOff()) {
            throw failures.toException();
        }
    }

    private boolean isCutOff() {
        return acceptors.isEmpty() && !mesh.hasLinks();
    }

    List<Locator> locators() {
        return acceptors.stream().map(Acceptor::locator).toList();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The dialer logs a failure, and the next round tries again.
    private void scouted(ZenohId id, List<Locator> locators) {
        if (!mesh.reaches(id)) {
            dialer.dial(locators);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // As above.
    private void round() {
        try {
            acceptors.forEach(Acceptor::mend);
            for (Locator locator : config.connect()) {
                dialer.keepLinked(locator);
            }
            if (scouting != null) {
                scouting.scout();
            }
            if (folder != null) {
                folder.scan();
            }
        } catch (IOException e) {
            LOG.debug("Cannot look for the Zenoh peers of this machine: {}", Link.describe(e));
        } catch (RuntimeException e) {
            LOG.debug("Cannot look for Zenoh peers", e);
        } finally {
            inRound.set(false);
        }
    }

    void close() {
        if (rounds != null) {
            rounds.cancel();
        }
        if (folder != null) {
            folder.close();
        }
        if (scouting != null) {
            scouting.close();
        }
        acceptors.forEach(Acceptor::close);
    }
}
