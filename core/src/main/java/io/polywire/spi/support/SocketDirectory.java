package io.polywire.spi.support;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.Binding;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Scheduler;
import io.polywire.spi.TransportContext;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A folder in which factories find each other's interfaces. Thread-safe.
 *
 * <p>A factory listens on one socket, and each of its servers and subscribers is a readable hard link to it, such as
 * {@code calculator.add@default.srv.sock}. So a peer needs one connection for all of them, which it recognises by {@link
 * SocketFile#identify}. The folder is polled: files that were deleted are put back, and watchers hear of changes.
 */
public final class SocketDirectory implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SocketDirectory.class);
    /** Modules tend to start together, so one change makes more of them likely. */
    private static final Duration EAGER_POLL = Duration.ofMillis(25);

    private static final long EAGER_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final Duration IDLE_POLL = Duration.ofMillis(250);

    /**
     * The file of one server or subscriber. It may be a dead process's.
     *
     * @param path where to connect
     * @param tag tells it from others of its name behind the same socket; see {@link #tag}
     */
    public record Entry(Path path, String tag) {}

    private final TransportContext context;
    private final Supplier<Path> preparation;
    private final Set<PosixFilePermission> mode;
    private final ListeningSocket.Opener opener;
    private final Path folder;
    private final SocketNames names;
    private final AtomicBoolean sweepDue = new AtomicBoolean();
    /** Held during a sweep, so that closing can wait for one. */
    private final Object sweeping = new Object();

    // Guarded by this.
    private final SocketListing listing;
    private final Map<String, SocketFile> aliases = new HashMap<>();
    private final Map<String, List<Consumer<List<Entry>>>> watchers = new HashMap<>();
    private @Nullable ListeningSocket socket;
    private Scheduler.@Nullable Timer poller;
    private boolean eager;
    private long eagerUntil;
    private boolean incomplete;
    private boolean restoring;
    private volatile boolean closed;

    /**
     * Prepares the folder. Nothing is bound or polled until it is needed.
     *
     * @param preparation returns the folder, creating and checking it, as {@link RunDirectory#prepare} does
     * @param suffix ends this transport's file names, so that several can share a folder; {@code sock} is taken
     * @param mode the socket's permissions
     * @param opener listens for this factory
     */
    public SocketDirectory(
            TransportContext context,
            Supplier<Path> preparation,
            String suffix,
            Set<PosixFilePermission> mode,
            ListeningSocket.Opener opener) {
        this.context = context;
        this.preparation = preparation;
        this.mode = mode;
        this.opener = opener;
        this.folder = preparation.get();
        this.names = new SocketNames(suffix);
        this.listing = new SocketListing(folder, names);
    }

    /** Returns the tag in an endpoint's file name: a server's module id, escaped, or a subscriber's endpoint id. */
    public static String tag(Endpoint endpoint) {
        return SocketNames.tag(endpoint);
    }

    /** Opens the factory's socket if it has none yet, so that {@link #factories()} shows it to others. */
    public synchronized void listen() {
        ownSocket();
    }

    /**
     * Gives a server, action server or subscriber its file, until the binding is closed.
     *
     * @throws InterfaceException as {@link SocketFile#bind} does
     */
    public synchronized Binding announce(Endpoint endpoint) {
        String name = names.ofInterface(endpoint);
        if (aliases.containsKey(name)) {
            throw new InterfaceException(ErrorCode.ALREADY_EXISTS, "this factory serves it at " + folder.resolve(name));
        }
        aliases.put(name, ownSocket().alias(folder.resolve(name)));
        return () -> withdraw(name);
    }

    /**
     * Tells a client or a publisher the files of its peers: before this returns, and then after each change. The watcher
     * is called under this directory's lock, and must not block.
     */
    public synchronized Binding watch(Endpoint local, Consumer<List<Entry>> watcher) {
        pollEagerly();
        if (listing.mayLackNewFiles()) {
            scan();
        }
        String group = SocketNames.group(local.type(), local.name());
        watchers.computeIfAbsent(group, key -> new ArrayList<>(1)).add(watcher);
        watcher.accept(listing.entries(group));
        return () -> unwatch(group, watcher);
    }

    /** Returns the socket of each factory that has one, this one included. */
    public synchronized List<Path> factories() {
        scan();
        return listing.paths(true);
    }

    /** Removes the files of dead processes, in the background. Call it when a socket refuses a connection. */
    public void sweep() {
        if (sweepDue.compareAndSet(false, true)) {
            context.scheduler().execute(this::sweepNow);
        }
    }

    private void sweepNow() {
        synchronized (sweeping) {
            sweepDue.set(false);
            List<Path> all;
            synchronized (this) {
                scan();
                all = Stream.concat(listing.paths(false).stream(), listing.paths(true).stream())
                        .toList();
            }
            // One probe speaks for all names of a live socket.
            Set<Object> alive = new HashSet<>();
            for (Path path : all) {
                Optional<Object> key = SocketFile.identify(path);
                if (!closed && key.isPresent() && !alive.contains(key.get()) && !isOwn(path) && !reclaim(path)) {
                    alive.add(key.get());
                }
            }
        }
    }

    private synchronized boolean isOwn(Path path) {
        return socket != null
                && SocketFile.identify(path)
                        .equals(SocketFile.identify(socket.file().path()));
    }

    private static boolean reclaim(Path path) {
        try {
            return SocketFile.reclaim(path);
        } catch (IOException e) {
            LOG.debug("Cannot reclaim {}", path, e);
            return false;
        }
    }

    private synchronized void withdraw(String name) {
        SocketFile alias = aliases.remove(name);
        if (alias != null) {
            alias.close();
        }
    }

    private synchronized void unwatch(String group, Consumer<List<Entry>> watcher) {
        watchers.computeIfPresent(group, (key, list) -> list.remove(watcher) && list.isEmpty() ? null : list);
    }

    /** A socket whose file is gone cannot be given a name again, so it is replaced, and the names move to the new one. */
    private SocketFile ownSocket() {
        if (closed) {
            throw new InterfaceException(ErrorCode.UNAVAILABLE, "the transport is closed");
        }
        ListeningSocket old = socket;
        if (old != null && old.file().isIntact()) {
            return old.file();
        }
        Path path = preparation.get().resolve(names.ofFactory(context.moduleName(), context.instanceId()));
        ListeningSocket fresh = ListeningSocket.open(path, mode, opener);
        socket = fresh;
        if (old != null) {
            aliases.values().forEach(SocketFile::close);
            old.close();
        }
        pollEagerly();
        return fresh.file();
    }

    private void pollEagerly() {
        eagerUntil = System.nanoTime() + EAGER_NANOS;
        if (poller == null) {
            sweep();
        }
        if (!eager) {
            setPace(true);
        }
    }

    private void setPace(boolean quick) {
        eager = quick;
        if (poller != null) {
            poller.cancel();
        }
        if (!closed) {
            poller = context.scheduler().every(quick ? EAGER_POLL : IDLE_POLL, this::poll);
        }
    }

    private synchronized void poll() {
        if (closed) {
            return;
        }
        if (listing.isStale()) {
            scan();
            pollEagerly();
        } else if (incomplete || listing.isInDoubt()) {
            scan();
        }
        if (eager && System.nanoTime() - eagerUntil > 0) {
            setPace(false);
        }
    }

    private void scan() {
        for (String group : listing.scan()) {
            watchers.getOrDefault(group, List.of()).forEach(watcher -> watcher.accept(listing.entries(group)));
        }
        incomplete = socket != null
                && !(socket.file().isIntact() && aliases.keySet().stream().allMatch(listing::contains));
        if (incomplete && !restoring) {
            restoring = true;
            context.scheduler().execute(this::restore);
        }
    }

    private synchronized void restore() {
        restoring = false;
        try {
            SocketFile own = ownSocket();
            aliases.replaceAll((name, alias) -> alias.isIntact() ? alias : relink(own, alias));
        } catch (InterfaceException e) {
            LOG.debug("Cannot restore the socket in {} yet", folder, e);
        }
    }

    private static SocketFile relink(SocketFile own, SocketFile lost) {
        try {
            return own.alias(lost.path());
        } catch (InterfaceException e) {
            LOG.debug("Cannot restore {} yet", lost.path(), e);
            return lost;
        }
    }

    /** Removes this factory's files and stops listening. */
    @Override
    public void close() {
        closed = true;
        synchronized (sweeping) {
            synchronized (this) {
                if (poller != null) {
                    poller.cancel();
                }
                aliases.values().forEach(SocketFile::close);
                aliases.clear();
                if (socket != null) {
                    socket.close();
                }
            }
        }
    }
}
