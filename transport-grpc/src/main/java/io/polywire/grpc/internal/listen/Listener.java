package io.polywire.grpc.internal.listen;

import io.grpc.Metadata;
import io.grpc.ServerBuilder;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.protobuf.ProtoFileDescriptorSupplier;
import io.polywire.grpc.internal.net.Loop;
import io.polywire.grpc.internal.wire.Methods;
import io.polywire.grpc.internal.wire.ServerPipe;
import io.polywire.grpc.internal.wire.UnreadReplies;
import io.polywire.proto.v1.TransportProto;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Settings;
import java.io.InputStream;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What a factory offers, at all of its addresses, and the sessions of those who dialed it. Owned by the loop. */
public final class Listener {
    final Loop loop;
    final Duration livenessTimeout;
    private final int maxMessageSize;
    private final StockMethods stock;
    private final Map<String, Offer> offers = new LinkedHashMap<>();
    private final Map<Long, Session> sessions = new HashMap<>();
    /** A session's id lets a caller act as that session, so it must not be guessed. */
    private final RandomGenerator ids = new SecureRandom();

    public Listener(Loop loop, Settings settings) {
        this.loop = loop;
        livenessTimeout = settings.get(CoreSettings.LIVENESS_TIMEOUT);
        maxMessageSize = settings.get(CoreSettings.MAX_MESSAGE_SIZE);
        stock = new StockMethods(maxMessageSize);
    }

    /** Makes a gRPC server serve this listener, from any thread. No user code runs here, so the loop does it all. */
    public void install(ServerBuilder<?> server) {
        server.directExecutor()
                .maxInboundMessageSize(Methods.frameLimit(maxMessageSize))
                .addTransportFilter(UnreadReplies.perConnection())
                .addService(transportService());
        stock.install(server);
    }

    private ServerServiceDefinition transportService() {
        ServiceDescriptor service = ServiceDescriptor.newBuilder(Methods.SERVICE)
                .setSchemaDescriptor((ProtoFileDescriptorSupplier) TransportProto::getDescriptor)
                .addMethod(Methods.SESSION)
                .addMethod(Methods.CALL)
                .addMethod(Methods.GOAL)
                .addMethod(Methods.TOPIC)
                .build();
        return ServerServiceDefinition.builder(service)
                .addMethod(Methods.SESSION, this::openSession)
                .addMethod(Methods.CALL, (call, headers) -> new ServedCall(this, pipe(call), headers).start())
                .addMethod(Methods.GOAL, (call, headers) -> new ServedGoal(this, pipe(call), headers).start())
                .addMethod(Methods.TOPIC, (call, headers) -> new ServedTopic(this, pipe(call)).start())
                .build();
    }

    private ServerPipe pipe(ServerCall<InputStream, InputStream> call) {
        return new ServerPipe(call, UnreadReplies.of(call), maxMessageSize);
    }

    private ServerCall.Listener<InputStream> openSession(ServerCall<InputStream, InputStream> call, Metadata headers) {
        ServerPipe pipe = pipe(call);
        long id = ids.nextLong();
        Session session = new Session(this, id, pipe, Addresses.ofCaller(call));
        sessions.put(id, session);
        return pipe.start(session);
    }

    public void add(Offer offer) {
        offers.put(offer.endpoint().id(), offer);
        stock.add(offer);
        sessions.values().forEach(session -> session.announce(offer.endpoint()));
    }

    public void remove(Offer offer) {
        if (offers.remove(offer.endpoint().id(), offer)) {
            stock.remove(offer);
            sessions.values().forEach(session -> session.withdraw(offer.endpoint()));
        }
    }

    /** Ends each session once its calls have ended. */
    public void close() {
        stock.close();
        List.copyOf(sessions.values()).forEach(Session::finishWhenIdle);
    }

    Collection<Offer> offers() {
        return offers.values();
    }

    @Nullable
    Offer offer(String id) {
        return offers.get(id);
    }

    @Nullable
    Session session(long id) {
        return sessions.get(id);
    }

    void forget(long session) {
        sessions.remove(session);
    }
}
