package io.polywire.grpc.internal.dial;

import io.polywire.grpc.internal.net.Keys;
import io.polywire.grpc.internal.net.Loop;
import io.polywire.grpc.internal.net.Tls;
import io.polywire.spi.Binding;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Endpoint;
import io.polywire.spi.TransportContext;
import io.polywire.spi.support.SocketDirectory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The way into the dialing side from other threads. The loop is not started until there is somewhere to dial. */
public final class Searches {
    private final TransportContext context;
    private final Loop loop;
    private final SocketDirectory directory;
    private final Optional<Tls> tls;
    /** The directory's watchers must not block, and starting the loop does. */
    private final Executor towardsLoop;

    // Owned by the loop.
    private @Nullable Dialer dialer;

    public Searches(TransportContext context, Loop loop, SocketDirectory directory, Optional<Tls> tls) {
        this.context = context;
        this.loop = loop;
        this.directory = directory;
        this.tls = tls;
        towardsLoop = context.scheduler().serial();
    }

    /** Looks at the search's addresses, and returns once it has met the peers that are there. */
    public Binding open(Search search) {
        if (!search.addresses.isEmpty() || !search.files.isEmpty()) {
            settle(search, context.settings().get(CoreSettings.CONNECT_TIMEOUT));
        }
        return () -> close(search);
    }

    /** Like {@link #open}, but a search with no addresses follows the socket files of the endpoint's peers. */
    public Binding openOrWatch(Search search, Endpoint local) {
        if (!search.addresses.isEmpty()) {
            return open(search);
        }
        Binding watch = directory.watch(local, files -> {
            search.files = files;
            if (!files.isEmpty()) {
                towardsLoop.execute(() -> loop.execute(() -> dialer().review(search)));
            }
        });
        Binding opened = open(search);
        return () -> {
            watch.close();
            opened.close();
        };
    }

    /** Lists what the factories at {@code grpc.connect}, or else those in the run directory, announce. */
    public List<Endpoint> survey(Duration timeout) {
        Survey survey = new Survey(context.settings().get(Keys.CONNECT));
        if (survey.addresses.isEmpty()) {
            survey.files = directory.factories().stream()
                    .map(path -> new SocketDirectory.Entry(path, ""))
                    .toList();
        }
        List<Endpoint> found = new ArrayList<>();
        if (!survey.addresses.isEmpty() || !survey.files.isEmpty()) {
            settle(survey, timeout);
            loop.call(() -> found.addAll(survey.endpoints()));
            close(survey);
        }
        return List.copyOf(found);
    }

    /** Closes the connections, giving their calls this long to end. */
    public void close(Duration grace) {
        if (loop.isStarted()) {
            await(grace, Dialer::retire);
            loop.call(() -> dialer().abort());
        }
    }

    private void close(Search search) {
        search.closed = true;
        if (loop.isStarted()) {
            loop.execute(() -> dialer().review(search));
        }
    }

    private void settle(Search search, Duration timeout) {
        await(timeout, running -> {
            running.review(search);
            return CompletableFuture.allOf(search.connections().stream()
                    .map(connection -> connection.settled)
                    .toArray(CompletableFuture<?>[]::new));
        });
    }

    /** Starts something on the loop, and waits until it is done, the time is up or the thread is interrupted. */
    @SuppressWarnings("FutureReturnValueIgnored") // The latch takes both outcomes.
    private void await(Duration timeout, Function<Dialer, CompletableFuture<?>> work) {
        CountDownLatch done = new CountDownLatch(1);
        loop.execute(() -> work.apply(dialer()).whenComplete((result, failure) -> done.countDown()));
        try {
            done.await(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Dialer dialer() {
        if (dialer == null) {
            dialer = new Dialer(context, loop, directory, tls);
        }
        return dialer;
    }
}
