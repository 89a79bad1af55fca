package io.polywire.internal.service;

import io.polywire.Service;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;

/** A service's two codecs. */
record ServiceCodecs<Q, R>(PayloadCodec<Q> request, PayloadCodec<R> response) {
    static <Q, R> ServiceCodecs<Q, R> of(InterfaceSpec spec, Service<Q, R> service) {
        return new ServiceCodecs<>(
                spec.codec("request", service.requestType()), spec.codec("reply", service.responseType()));
    }

    ServiceCodecs<Q, R> on(Route route) {
        return new ServiceCodecs<>(route.codec(request), route.codec(response));
    }
}
