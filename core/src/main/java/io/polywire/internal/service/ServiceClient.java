package io.polywire.internal.service;

import io.polywire.CallOptions;
import io.polywire.Client;
import io.polywire.InterfaceException;
import io.polywire.Service;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.internal.exchange.ExchangeClient;
import io.polywire.internal.threads.Workload;
import java.util.concurrent.CompletableFuture;

/** The client of a service. */
public final class ServiceClient<Q, R> extends ExchangeClient<ServiceCodecs<Q, R>> implements Client<Q, R> {
    final ServiceCodecs<Q, R> codecs;
    final Workload completions = new Workload();

    public ServiceClient(InterfaceSpec spec, Service<Q, R> service) {
        super(spec);
        codecs = ServiceCodecs.of(spec, service);
    }

    @Override
    public R call(Q request, CallOptions options) {
        if (spec.interceptors().isEmpty()) {
            return new BlockingCall<>(this, options).make(request);
        }
        return intercept(
                options,
                extended -> new BlockingCall<>(this, extended).make(request),
                (reply, interception) -> interception.ended(null));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The stage only passes the end on.
    public CompletableFuture<R> callAsync(Q request, CallOptions options) {
        try {
            if (spec.interceptors().isEmpty()) {
                return new AsyncCall<>(this, options).make(request);
            }
            return intercept(
                    options,
                    extended -> new AsyncCall<>(this, extended).make(request),
                    (future, interception) -> future.whenComplete((reply, failure) -> interception.ended(failure)));
        } catch (InterfaceException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    @Override
    protected ServiceCodecs<Q, R> codecsOn(Route route) {
        return codecs.on(route);
    }

    @Override
    protected PayloadCodec<?> requestCodec(ServiceCodecs<Q, R> set) {
        return set.request();
    }
}
