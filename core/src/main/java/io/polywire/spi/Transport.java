package io.polywire.spi;

import io.polywire.Codec;
import io.polywire.Definition;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.PayloadType;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Carries exchanges and topics for one factory. Thread-safe.
 *
 * <p>Core calls {@link #start()}, then binds interfaces. When the transport reports {@link TransportContext#lost}, core
 * forgets its links, closes its bindings, calls {@code start()} until that succeeds, and binds everything again with the
 * same endpoints. So a transport needs no reconnect logic for its broker. Links to single peers it mends itself.
 *
 * <p>The four binding methods may wait for the medium, for up to {@code connect_timeout}, and may call what they are
 * given before they return. They throw {@link InterfaceException} if this interface cannot use the transport now; core
 * then carries on with the rest of the chain and tries again later.
 */
public interface Transport extends AutoCloseable {
    /** Returns what the transport can do. */
    Set<Capability> capabilities();

    /**
     * Makes one attempt to become usable, within {@code connect_timeout}. An interrupt ends the attempt.
     *
     * @throws InterfaceException with {@link ErrorCode#UNAVAILABLE} if waiting may help, as for a broker that is down,
     *     and with another code if the user has to act, as for a wrong password
     */
    void start();

    /**
     * Announces a server or an action server, and hands it each request. Exchanges that are under way when the binding
     * closes still get their replies and signals; later requests end as {@link Reply.Kind#NOT_DELIVERED}.
     *
     * @throws InterfaceException with {@link ErrorCode#ALREADY_EXISTS} if a live server has this type, name and module id
     */
    Binding serve(LocalEndpoint local, ExchangeHandler handler);

    /**
     * Reports the servers, or for an action client the action servers, of the endpoint's name as they come and go. Core
     * picks among them. A server is reported only once a request would reach it and its reply would come back.
     */
    Binding connect(LocalEndpoint local, Presence<ServerLink> servers);

    /** Announces a publisher, and reports the subscribers of its name as they come and go. */
    PublisherBinding advertise(LocalEndpoint local, PublisherPort port);

    /** Announces a subscriber, and reports the publishers of its name and their messages. */
    Binding subscribe(LocalEndpoint local, SubscriberPort port);

    /** Lists the servers, action servers, publishers and subscribers that are there now, waiting at most this long. */
    List<Endpoint> discover(Duration timeout);

    /**
     * Returns the codec that this transport demands for one of a definition's payloads, as ROS 2 demands CDR; empty for
     * the default. It is not asked about a payload type that has a codec of its own.
     */
    default <T> Optional<Codec<T>> codec(Definition definition, PayloadType<T> type) {
        return Optional.empty();
    }

    /**
     * Sends what is queued, waiting briefly, and then releases every thread, descriptor and file. Core has closed the
     * bindings before. Called once, in any state, but never during {@link #start()}.
     */
    @Override
    void close();
}
