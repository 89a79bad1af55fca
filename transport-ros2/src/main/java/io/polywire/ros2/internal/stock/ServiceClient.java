package io.polywire.ros2.internal.stock;

import io.polywire.Codec;
import io.polywire.ros2.cdr.CdrException;
import io.polywire.ros2.internal.rtps.Reader;
import io.polywire.ros2.internal.rtps.Writer;
import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.SampleIdentity;
import io.polywire.ros2.internal.rtps.wire.Vendor;
import io.polywire.spi.Exchange;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The two endpoints of a ROS service's client. A request goes to one participant, where stock clients send it to all.
 * Thread-safe.
 */
final class ServiceClient {
    /** For a service whose server answers late on purpose. */
    static final int UNLIMITED = Integer.MAX_VALUE;

    private static final int MAX_WAITING_CALLS = 4096;

    /** The servers of one participant, and the calls to them. */
    private static final class Server {
        final Map<Guid, RemoteEndpoint> requestReaders = new LinkedHashMap<>();
        final Set<Guid> replyWriters = new HashSet<>();
        final Map<Long, Call> sent = new HashMap<>();
        final Set<Call> waiting = new LinkedHashSet<>();

        boolean isUp() {
            return !requestReaders.isEmpty() && !replyWriters.isEmpty();
        }
    }

    private static final class Call {
        final Request request;
        final ReplySink sink;
        long number;
        long sequence;

        Call(Request request, ReplySink sink) {
            this.request = request;
            this.sink = sink;
        }
    }

    private final Graph graph;
    private final int window;
    private final ServerLinks.Part listener;
    private final long token = ThreadLocalRandom.current().nextLong();
    private final Writer writer;
    private final Reader reader;

    // Guarded by this, as is all that the servers hold. Sinks and the listener are called outside the lock.
    private final Map<GuidPrefix, Server> servers = new HashMap<>();
    private long lastNumber;

    /**
     * Makes the endpoints.
     *
     * @param window how many calls one server may have unanswered. A stock server keeps only its last few requests and
     *     drops the rest without a word, so further calls wait here.
     */
    ServiceClient(Graph graph, String name, RosTypeName type, int window, ServerLinks.Part listener) {
        this.graph = graph;
        this.window = window;
        this.listener = listener;
        String pairing = "clientid=" + Long.toHexString(token) + ";";
        EndpointQos qos = ServiceServer.QOS;
        synchronized (this) {
            reader = graph.reader(RosNames.replies(name), type.dds("_Response"), qos, pairing, new Replies());
            writer = graph.writer(
                    RosNames.requests(name),
                    type.dds("_Request"),
                    qos,
                    pairing,
                    ServiceServer.QUEUE_LIMIT,
                    new Requests());
        }
    }

    /** Sends a request. The sink gets one end: {@code OK} with the reply, {@code NOT_DELIVERED} or {@code LOST}. */
    Exchange call(GuidPrefix to, Request request, ReplySink sink) {
        var call = new Call(request, sink);
        String obstacle;
        synchronized (this) {
            Server server = servers.get(to);
            if (server == null || !server.isUp()) {
                obstacle = "the ROS 2 server is gone";
            } else if (request.remainingNanos() <= 0) {
                obstacle = "the deadline has passed";
            } else if (server.waiting.size() >= MAX_WAITING_CALLS) {
                obstacle = "too many calls wait for the ROS 2 server";
            } else {
                server.waiting.add(call);
                sendWaiting(server);
                return signal -> {
                    if (signal.kind() == Signal.Kind.ABANDON) {
                        abandon(server, call);
                    }
                };
            }
        }
        sink.accept(Reply.notDelivered(obstacle));
        return Exchange.ENDED;
    }

    /** Withdraws the endpoints, and ends the calls that are still open. */
    synchronized void close() {
        graph.close(reader);
        graph.close(writer);
        for (GuidPrefix prefix : servers.keySet()) {
            graph.participant()
                    .execute(() -> update(prefix, false, server -> {
                        server.requestReaders.clear();
                        server.replyWriters.clear();
                    }));
        }
    }

    private synchronized void abandon(Server server, Call call) {
        if (!server.waiting.remove(call) && server.sent.remove(call.number, call)) {
            writer.withdraw(call.sequence);
            sendWaiting(server);
        }
    }

    private void sendWaiting(Server server) {
        while (server.isUp() && server.sent.size() < window && !server.waiting.isEmpty()) {
            Call call = server.waiting.iterator().next();
            server.waiting.remove(call);
            if (call.request.remainingNanos() <= 0) {
                continue; // Core is about to abandon it.
            }
            RemoteEndpoint to = server.requestReaders.values().iterator().next();
            boolean inPayload = to.vendor() == Vendor.CYCLONE_DDS;
            CallId id = inPayload
                    ? new CallId.InPayload(token, ++lastNumber)
                    : new CallId.Inline(reader.guid(), SampleIdentity.UNKNOWN_SEQUENCE);
            call.sequence = id.write(writer, to.prefix(), call.request.payload().bytes());
            call.number = inPayload ? id.number() : call.sequence;
            server.sent.put(call.number, call);
        }
    }

    private synchronized @Nullable Call takeAnswered(GuidPrefix from, CallId id) {
        boolean mine = id instanceof CallId.Inline inline
                ? inline.client().equals(reader.guid()) || inline.client().equals(writer.guid())
                : ((CallId.InPayload) id).token() == token;
        Server server = servers.get(from);
        if (!mine || server == null) {
            return null;
        }
        Call call = server.sent.remove(id.number());
        sendWaiting(server);
        return call;
    }

    /** Changes what is known of a participant's servers, and reports what follows from it. */
    private void update(GuidPrefix prefix, boolean lost, Consumer<Server> edit) {
        List<Runnable> reports = new ArrayList<>();
        synchronized (this) {
            Server server = servers.computeIfAbsent(prefix, key -> new Server());
            boolean wasUp = server.isUp();
            edit.accept(server);
            if (server.isUp() && !wasUp) {
                RemoteEndpoint requestReader =
                        server.requestReaders.values().iterator().next();
                reports.add(() -> listener.up(requestReader));
            } else if (wasUp && !server.isUp()) {
                reports.add(() -> listener.down(prefix, lost));
                end(server.waiting, Reply.notDelivered("the ROS 2 server is gone"), reports);
            }
            // A server that has stopped reading may still answer.
            if (server.replyWriters.isEmpty()) {
                end(
                        server.sent.values(),
                        Reply.lost(lost ? "the ROS 2 server died or fell silent" : "the ROS 2 link was closed"),
                        reports);
                if (server.requestReaders.isEmpty()) {
                    servers.remove(prefix);
                }
            }
        }
        reports.forEach(Runnable::run);
    }

    private static void end(Collection<Call> calls, Reply reply, List<Runnable> reports) {
        calls.forEach(call -> reports.add(() -> call.sink.accept(reply)));
        calls.clear();
    }

    private final class Requests implements EndpointListener {
        @Override
        public void matched(RemoteEndpoint remote) {
            update(remote.prefix(), false, server -> server.requestReaders.put(remote.guid(), remote));
        }

        @Override
        public void incompatible(RemoteEndpoint remote, String reason) {
            listener.incompatible(remote, reason);
        }

        @Override
        public void unmatched(RemoteEndpoint remote, boolean lost) {
            listener.gone(remote);
            update(remote.prefix(), lost, server -> server.requestReaders.remove(remote.guid()));
        }
    }

    private final class Replies implements EndpointListener {
        @Override
        public void matched(RemoteEndpoint remote) {
            update(remote.prefix(), false, server -> server.replyWriters.add(remote.guid()));
        }

        @Override
        public void unmatched(RemoteEndpoint remote, boolean lost) {
            update(remote.prefix(), lost, server -> server.replyWriters.remove(remote.guid()));
        }

        @Override
        public void incompatible(RemoteEndpoint remote, String reason) {
            listener.incompatible(remote, reason);
        }

        @Override
        public void oversized(RemoteEndpoint remote, long sequence, int bytes) {
            listener.unusable(remote, "it sent a reply of " + bytes + " bytes, which is more than max_message_size");
        }

        @Override
        public void received(RemoteEndpoint remote, Sample sample) {
            CallId id;
            try {
                id = sample.payload().length == 0 ? null : CallId.ofReply(remote, sample);
            } catch (CdrException e) {
                listener.unusable(remote, "it sent a reply that is not valid: " + e.getMessage());
                return;
            }
            Call call = id == null ? null : takeAnswered(remote.prefix(), id);
            if (id != null && call != null) {
                call.sink.accept(Reply.of(Reply.Kind.OK, new Payload(Codec.CDR, id.body(sample))));
            }
        }
    }
}
