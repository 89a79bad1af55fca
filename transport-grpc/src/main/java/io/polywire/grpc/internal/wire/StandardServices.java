package io.polywire.grpc.internal.wire;

import io.grpc.BindableService;
import io.grpc.ServerServiceDefinition;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.util.List;
import java.util.stream.Stream;

/** gRPC's health and reflection services. Thread-safe. */
public final class StandardServices {
    private final HealthStatusManager health = new HealthStatusManager();

    @SuppressWarnings("deprecation") // Many clients know only reflection's v1alpha.
    public List<ServerServiceDefinition> all() {
        return Stream.of(
                        health.getHealthService(),
                        ProtoReflectionServiceV1.newInstance(),
                        ProtoReflectionService.newInstance())
                .map(BindableService::bindService)
                .toList();
    }

    public void serving(String service) {
        health.setStatus(service, ServingStatus.SERVING);
    }

    public void gone(String service) {
        health.clearStatus(service);
    }

    /** Reports every service as not serving, for good. */
    public void stopServing() {
        health.enterTerminalState();
    }
}
