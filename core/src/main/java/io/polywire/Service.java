package io.polywire;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Defines a service: one request, one reply. Immutable.
 *
 * @param <Q> the request
 * @param <R> the reply; {@code Void} if there is nothing to say
 */
public final class Service<Q, R> extends Definition {
    private final PayloadType<Q> request;
    private final PayloadType<R> response;

    private Service(String name, @Nullable String typeName, PayloadType<Q> request, PayloadType<R> response) {
        super(name, typeName, List.of(request, response));
        this.request = request;
        this.response = response;
    }

    /** Defines a service. A bad name throws {@link InterfaceException}. */
    public static <Q, R> Service<Q, R> of(String name, Class<Q> request, Class<R> response) {
        return of(name, PayloadType.of(request), PayloadType.of(response));
    }

    /** Defines a service with generic payloads or codecs of its own. */
    public static <Q, R> Service<Q, R> of(String name, PayloadType<Q> request, PayloadType<R> response) {
        return new Service<>(name, null, request, response);
    }

    /** Returns a copy with a type name. Ends with different type names do not match; on ROS 2 it is the ROS type. */
    public Service<Q, R> withTypeName(String typeName) {
        return new Service<>(name(), Objects.requireNonNull(typeName, "typeName"), request, response);
    }

    /** Returns the request's type. */
    public PayloadType<Q> requestType() {
        return request;
    }

    /** Returns the reply's type. */
    public PayloadType<R> responseType() {
        return response;
    }
}
