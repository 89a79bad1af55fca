package io.polywire.internal.service;

import io.polywire.AsyncRequestHandler;
import io.polywire.InterfaceException;
import io.polywire.RequestHandler;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.exchange.ExchangeServer;
import io.polywire.internal.exchange.Incoming;
import io.polywire.internal.threads.Workload;
import io.polywire.spi.Binding;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The server of a service, with a blocking or an asynchronous handler. */
public final class ServiceServer<Q, R> extends ExchangeServer implements Server {
    /** Runs a handler, and passes what comes of it to the call. */
    private interface Invoker<Q, R> {
        void invoke(Q request, ServiceServer<Q, R>.ServedCall call) throws Exception;
    }

    private final ServiceCodecs<Q, R> codecs;
    private final Invoker<Q, R> invoker;
    private final Workload workload;

    private ServiceServer(InterfaceSpec spec, Service<Q, R> service, Invoker<Q, R> invoker, Workload workload) {
        super(spec, task -> spec.threads().dispatch(workload, task));
        this.codecs = ServiceCodecs.of(spec, service);
        this.invoker = invoker;
        this.workload = workload;
    }

    public static <Q, R> ServiceServer<Q, R> blocking(
            InterfaceSpec spec, Service<Q, R> service, RequestHandler<Q, R> handler) {
        return new ServiceServer<>(
                spec, service, (request, call) -> call.answer(handler.handle(request), null), new Workload());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The call takes both outcomes.
    public static <Q, R> ServiceServer<Q, R> async(
            InterfaceSpec spec, Service<Q, R> service, AsyncRequestHandler<Q, R> handler) {
        return new ServiceServer<>(
                spec,
                service,
                (request, call) -> Objects.requireNonNull(handler.handle(request), "the handler returned no stage")
                        .whenComplete(call::answer),
                new Workload());
    }

    @Override
    protected Binding bind(Route route) {
        ServiceCodecs<Q, R> here = codecs.on(route);
        return serve(route, here.request().encoding(), arrival -> new ServedCall(arrival, here));
    }

    private final class ServedCall extends Incoming {
        /** Sending a reply of this size takes longer than a quick handler may. */
        private static final int LARGE_REPLY = 64 << 10;

        private final ServiceCodecs<Q, R> here;
        /** When a large reply was ready. The connection's other replies wait for its sending on whichever thread. */
        private @Nullable Long readyAt;

        ServedCall(Arrival arrival, ServiceCodecs<Q, R> here) {
            super(ServiceServer.this, arrival);
            this.here = here;
        }

        @Override
        protected void work(long start) throws Exception {
            try {
                invoker.invoke(decode(here.request()), this);
            } finally {
                Long ready = readyAt;
                workload.observe((ready != null ? ready : System.nanoTime()) - start);
            }
        }

        void answer(@Nullable R value, @Nullable Throwable thrown) {
            Reply reply;
            try {
                reply = thrown != null ? failure(thrown) : Reply.of(Reply.Kind.OK, encode(here.response(), value));
            } catch (InterfaceException e) {
                reply = failure(e);
            }
            Payload payload = reply.payload();
            if (payload != null && payload.size() >= LARGE_REPLY) {
                readyAt = System.nanoTime();
            }
            end(reply);
        }
    }
}
