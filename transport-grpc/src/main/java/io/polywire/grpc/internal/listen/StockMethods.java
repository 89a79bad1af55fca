package io.polywire.grpc.internal.listen;

import com.google.protobuf.Descriptors;
import io.grpc.HandlerRegistry;
import io.grpc.MethodDescriptor;
import io.grpc.ServerBuilder;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.protobuf.ProtoFileDescriptorSupplier;
import io.polywire.InterfaceType;
import io.polywire.grpc.internal.wire.Methods;
import io.polywire.grpc.internal.wire.StandardServices;
import io.polywire.proto.ProtobufServices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Serves each server to stock clients, with its name as the gRPC path. Owned by the loop. */
final class StockMethods extends HandlerRegistry {
    private final int maxMessageSize;
    private final StandardServices standard = new StandardServices();
    /** By gRPC's full method name. A factory may hold replicas; the oldest takes the calls. */
    private final Map<String, List<Offer.Server>> servers = new HashMap<>();
    /** How many servers each gRPC service has. */
    private final Map<String, Integer> services = new HashMap<>();

    StockMethods(int maxMessageSize) {
        this.maxMessageSize = maxMessageSize;
    }

    void install(ServerBuilder<?> server) {
        standard.all().forEach(server::addService);
        server.fallbackHandlerRegistry(this);
    }

    void add(Offer offer) {
        if (offer instanceof Offer.Server server && offer.endpoint().type() == InterfaceType.SERVER) {
            servers.computeIfAbsent(methodName(offer), name -> new ArrayList<>(1))
                    .add(server);
            serviceName(offer).ifPresent(service -> {
                services.merge(service, 1, Integer::sum);
                standard.serving(service);
            });
        }
    }

    void remove(Offer offer) {
        if (offer instanceof Offer.Server server && offer.endpoint().type() == InterfaceType.SERVER) {
            servers.computeIfPresent(
                    methodName(offer), (name, all) -> all.remove(server) && all.isEmpty() ? null : all);
            serviceName(offer).ifPresent(service -> {
                if (services.computeIfPresent(service, (name, count) -> count == 1 ? null : count - 1) == null) {
                    standard.gone(service);
                }
            });
        }
    }

    void close() {
        standard.stopServing();
    }

    private static String methodName(Offer offer) {
        return offer.endpoint().name().substring(1);
    }

    private static Optional<String> serviceName(Offer offer) {
        return Optional.ofNullable(MethodDescriptor.extractFullServiceName(methodName(offer)));
    }

    @Override
    public @Nullable ServerMethodDefinition<?, ?> lookupMethod(String methodName, @Nullable String authority) {
        List<Offer.Server> replicas = servers.get(methodName);
        if (replicas == null) {
            return null;
        }
        Offer.Server server = replicas.get(0);
        return ServerMethodDefinition.create(
                Methods.unary(methodName),
                (call, headers) -> StockCall.start(call, headers, server.handler(), maxMessageSize));
    }

    /** Tells reflection of the services that came from a .proto file. It reads their methods from that file. */
    @Override
    public List<ServerServiceDefinition> getServices() {
        Map<String, ServerServiceDefinition> described = new TreeMap<>();
        servers.values().stream()
                .flatMap(List::stream)
                .flatMap(server -> ProtobufServices.methodOf(server.local().definition()).stream())
                .map(Descriptors.MethodDescriptor::getService)
                .forEach(service -> described.put(service.getFullName(), describe(service)));
        return List.copyOf(described.values());
    }

    private static ServerServiceDefinition describe(Descriptors.ServiceDescriptor service) {
        return ServerServiceDefinition.builder(ServiceDescriptor.newBuilder(service.getFullName())
                        .setSchemaDescriptor((ProtoFileDescriptorSupplier) service::getFile)
                        .build())
                .build();
    }
}
