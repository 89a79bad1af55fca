package io.polywire.micrometer;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.Kind;
import io.micrometer.observation.transport.ReceiverContext;
import io.micrometer.observation.transport.SenderContext;
import io.polywire.CallContext;
import io.polywire.InterceptedCall;
import io.polywire.Interceptor;
import java.util.Locale;

/**
 * Interceptors that make each call and goal a Micrometer observation. With the registry's meter handler that gives the
 * timers {@code polywire.client} and {@code polywire.server}. With its propagating tracing handlers it gives spans,
 * whose context travels in the call's metadata, so a trace continues in the server and in the calls that its handler
 * makes.
 *
 * <p>The keys are {@code interface}, {@code type}, {@code code} ({@code OK} or an error code), and on a server {@code
 * transport}. Add these interceptors first, so that they also see the calls that others refuse.
 */
public final class PolywireObservations {
    private PolywireObservations() {}

    /** Returns the interceptor for {@link io.polywire.InterfaceFactory.Builder#clientInterceptor}. */
    public static Interceptor client(ObservationRegistry registry) {
        return call -> {
            SenderContext<InterceptedCall> context =
                    new SenderContext<>((carrier, key, value) -> call.putMetadata(key, value), Kind.CLIENT);
            context.setCarrier(call);
            start(Observation.createNotStarted("polywire.client", () -> context, registry), call);
        };
    }

    /** Returns the interceptor for {@link io.polywire.InterfaceFactory.Builder#serverInterceptor}. */
    public static Interceptor server(ObservationRegistry registry) {
        return call -> {
            ReceiverContext<InterceptedCall> context = new ReceiverContext<>(
                    (carrier, key) -> carrier.metadata().get(key.toLowerCase(Locale.ROOT)), Kind.SERVER);
            context.setCarrier(call);
            CallContext current = CallContext.current();
            if (!current.peer().module().isEmpty()) {
                context.setRemoteServiceName(current.peer().module());
            }
            Observation observation = Observation.createNotStarted("polywire.server", () -> context, registry)
                    .lowCardinalityKeyValue("transport", current.protocol().id());
            call.onReturn(start(observation, call).openScope()::close);
        };
    }

    private static Observation start(Observation observation, InterceptedCall call) {
        observation
                .contextualName(call.name())
                .lowCardinalityKeyValue("interface", call.name())
                .lowCardinalityKeyValue("type", call.type().name().toLowerCase(Locale.ROOT))
                .start();
        call.onEnd(error -> {
            error.ifPresent(observation::error);
            observation
                    .lowCardinalityKeyValue(
                            "code", error.map(failure -> failure.code().name()).orElse("OK"))
                    .stop();
        });
        return observation;
    }
}
