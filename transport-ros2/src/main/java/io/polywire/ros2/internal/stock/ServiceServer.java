package io.polywire.ros2.internal.stock;

import io.polywire.Peer;
import io.polywire.ros2.cdr.CdrException;
import io.polywire.ros2.internal.rtps.Reader;
import io.polywire.ros2.internal.rtps.Writer;
import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.spi.Caller;
import io.polywire.spi.support.Escaping;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The two endpoints of a ROS service's server. Thread-safe. */
final class ServiceServer {
    private static final Logger LOG = LoggerFactory.getLogger(ServiceServer.class);

    static final EndpointQos QOS = EndpointQos.of(true, false, 10);
    static final QueueSize QUEUE_LIMIT = new QueueSize(16_384, 64 << 20);

    private static final int MAX_HELD_REPLIES = 1024;
    private static final Pattern CLIENT_ID = Pattern.compile("clientid=([^;]*);");

    /** Takes requests, on the event thread. */
    interface Handler {
        /** Takes a request, which has to be finished. It may throw {@link CdrException} instead. */
        void onRequest(Call call, byte[] request);

        /** A client's writer of requests is gone. */
        default void onClientGone(Guid client, boolean lost) {}
    }

    @SuppressWarnings("ArrayRecordComponent") // Handed on, never changed or compared.
    private record Held(Call call, byte[] reply) {}

    private final Graph graph;
    private final String name;
    private final Handler handler;
    private final Writer writer;
    private final Reader reader;

    // Guarded by this.
    private final Map<Guid, RemoteEndpoint> replyReaders = new HashMap<>();
    /** Replies for clients whose reader has not been discovered yet. */
    private final Deque<Held> held = new ArrayDeque<>();

    private long heldBytes;
    private int unfinished;
    private boolean closing;
    private long refused;

    ServiceServer(Graph graph, String name, RosTypeName type, Handler handler) {
        this.graph = graph;
        this.name = name;
        this.handler = handler;
        String pairing = "serviceid=" + UUID.randomUUID() + ";";
        synchronized (this) {
            writer = graph.writer(
                    RosNames.replies(name), type.dds("_Response"), QOS, pairing, QUEUE_LIMIT, new Replies());
            reader = graph.reader(RosNames.requests(name), type.dds("_Request"), QOS, pairing, new Requests());
        }
    }

    /** Takes no more requests, and goes away once the ones it has are finished. */
    synchronized void close() {
        closing = true;
        graph.close(reader);
        closeIfIdle();
    }

    private void closeIfIdle() {
        if (closing && unfinished == 0) {
            graph.close(writer);
        }
    }

    private synchronized void refuse(String what) {
        if (Long.bitCount(++refused) == 1) {
            LOG.warn("The ROS 2 service {} dropped {} ({} so far)", name, Escaping.printable(what), refused);
        }
    }

    private void release(Predicate<Call> due, boolean send) {
        held.removeIf(entry -> {
            if (!due.test(entry.call())) {
                return false;
            }
            heldBytes -= entry.reply().length;
            if (send) {
                entry.call().id.write(writer, entry.call().client.prefix(), entry.reply());
            }
            return true;
        });
    }

    private static String clientId(RemoteEndpoint endpoint) {
        Matcher id = CLIENT_ID.matcher(endpoint.data().userData());
        return id.find() ? id.group(1) : "";
    }

    /** One request, to be finished once. */
    final class Call {
        private final RemoteEndpoint client;
        private final CallId id;

        /** Guarded by the server. */
        private boolean finished;

        private Call(RemoteEndpoint client, CallId id) {
            this.client = client;
            this.id = id;
        }

        RemoteEndpoint client() {
            return client;
        }

        Caller caller() {
            InetSocketAddress address = client.route().address();
            return new Caller(
                    new Peer("", "", address.getHostString() + ":" + address.getPort()), Integer.MAX_VALUE, true);
        }

        /** Sends the reply, or with null leaves the request unanswered. Later calls do nothing. */
        void finish(byte @Nullable [] reply) {
            synchronized (ServiceServer.this) {
                if (finished) {
                    return;
                }
                finished = true;
                unfinished--;
                if (reply != null && canBeAnswered()) {
                    id.write(writer, client.prefix(), reply);
                } else if (reply != null) {
                    hold(reply);
                }
                closeIfIdle();
            }
        }

        private void hold(byte[] reply) {
            while (held.size() >= MAX_HELD_REPLIES || heldBytes >= QUEUE_LIMIT.bytes() / 4) {
                heldBytes -= held.remove().reply().length;
                refuse("a reply, because its client's reader was never discovered");
            }
            held.add(new Held(this, reply));
            heldBytes += reply.length;
        }

        private boolean canBeAnswered() {
            if (id instanceof CallId.Inline inline && !inline.client().equals(client.guid())) {
                return replyReaders.containsKey(inline.client());
            }
            String wanted = clientId(client);
            return replyReaders.values().stream()
                    .anyMatch(known -> known.prefix().equals(client.prefix())
                            && clientId(known).equals(wanted));
        }
    }

    private final class Replies implements EndpointListener {
        @Override
        public void matched(RemoteEndpoint remote) {
            synchronized (ServiceServer.this) {
                replyReaders.put(remote.guid(), remote);
                release(Call::canBeAnswered, true);
            }
        }

        @Override
        public void unmatched(RemoteEndpoint remote, boolean lost) {
            synchronized (ServiceServer.this) {
                replyReaders.remove(remote.guid());
            }
        }

        @Override
        public void dropped(RemoteEndpoint remote) {
            refuse("a reply, because its client does not keep up");
        }
    }

    private final class Requests implements EndpointListener {
        @Override
        public void received(RemoteEndpoint client, Sample sample) {
            if (sample.payload().length == 0) {
                return;
            }
            Call call = null;
            try {
                CallId id = CallId.ofRequest(client, sample);
                synchronized (ServiceServer.this) {
                    unfinished++;
                }
                call = new Call(client, id);
                handler.onRequest(call, id.body(sample));
            } catch (CdrException e) {
                refuse("a request that is not valid: " + e.getMessage());
                if (call != null) {
                    call.finish(null);
                }
            }
        }

        @Override
        public void oversized(RemoteEndpoint client, long sequence, int bytes) {
            refuse("a request of " + bytes + " bytes, which is more than max_message_size");
        }

        @Override
        public void incompatible(RemoteEndpoint client, String reason) {
            refuse("a client that does not match: " + reason);
        }

        @Override
        public void unmatched(RemoteEndpoint client, boolean lost) {
            synchronized (ServiceServer.this) {
                release(call -> call.client.guid().equals(client.guid()), false);
            }
            handler.onClientGone(client.guid(), lost);
        }
    }
}
