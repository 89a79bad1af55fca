package io.polywire.broker.access;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.support.Escaping;
import java.io.FileNotFoundException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** Turns a client library's failure into an error that says what is wrong and which setting mends it. Immutable. */
public final class Diagnosis {
    private static final int MAX_CAUSES = 16;

    private final String id;
    private final String broker;
    private final Function<Throwable, Optional<InterfaceException>> refusals;

    /**
     * Makes one.
     *
     * @param id the transport's id
     * @param broker as in {@code Broker.description()}
     * @param refusals recognises the broker's own refusals, given each cause in turn
     */
    public Diagnosis(String id, String broker, Function<Throwable, Optional<InterfaceException>> refusals) {
        this.id = id;
        this.broker = broker;
        this.refusals = refusals;
    }

    /**
     * Waits for a step of connecting, until a deadline on {@link System#nanoTime()}.
     *
     * @throws InterfaceException for any failure
     */
    public <T> T await(CompletionStage<T> step, long deadline) {
        try {
            return step.toCompletableFuture().get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw unreachable("it did not answer within connect_timeout");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unreachable("the attempt was interrupted");
        } catch (ExecutionException | CancellationException e) {
            throw explain(e);
        }
    }

    /** Returns the same outcome, with any failure explained. */
    public <T> CompletionStage<T> explained(CompletionStage<T> step) {
        return step.exceptionallyCompose(failure -> CompletableFuture.failedStage(explain(failure)));
    }

    /** Explains a failure. The result has no cause, since a library's own texts may quote what was sent. */
    public InterfaceException explain(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .toList();
        for (Throwable cause : causes) {
            Optional<InterfaceException> known =
                    cause instanceof InterfaceException own ? Optional.of(own) : refusals.apply(cause);
            if (known.isPresent()) {
                return known.get();
            }
        }
        Throwable root = causes.get(causes.size() - 1);
        String detail = Escaping.printable(
                Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName()));
        if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
            return new InterfaceException(
                    ErrorCode.UNAUTHENTICATED,
                    "the certificate of " + broker + " is not trusted (" + detail + "); it must name the host in " + id
                            + ".uri, and " + id + ".tls_ca must hold its authority");
        }
        if (causes.stream().anyMatch(SSLException.class::isInstance) && detail.contains("certificate")) {
            return new InterfaceException(
                    ErrorCode.UNAUTHENTICATED,
                    broker + " wants a client certificate that it trusts (" + detail + "); set " + id + ".tls_cert and "
                            + id + ".tls_key");
        }
        if (causes.stream().anyMatch(SSLException.class::isInstance)) {
            return unreachable("the TLS handshake failed: " + detail);
        }
        if (root instanceof FileNotFoundException) {
            return unreachable("there is no such socket");
        }
        return unreachable(root instanceof UnknownHostException ? "its host name is unknown" : detail);
    }

    /** Returns the error for a broker that may yet come up. */
    public InterfaceException unreachable(String why) {
        return new InterfaceException(
                ErrorCode.UNAVAILABLE, broker + " is unreachable (" + why + "); start it, or check " + id + ".uri");
    }
}
