package io.polywire.grpc;

import io.polywire.ProtocolType;
import io.polywire.grpc.internal.net.Address;
import io.polywire.grpc.internal.net.Keys;
import io.polywire.spi.Presence;
import io.polywire.spi.Settings;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Optional;

/**
 * The gRPC transport for factories that all have the same settings. Each dials every address of {@code grpc.connect},
 * and listens at the first that no other has taken. That the spare ones are down is not reported.
 */
public final class MeshProvider implements TransportProvider {
    static final ProtocolType PROTOCOL = ProtocolType.of("mesh");

    @Override
    public ProtocolType protocol() {
        return PROTOCOL;
    }

    @Override
    public Optional<String> whyNotByDefault(Settings settings) {
        return Optional.of("it is for one test");
    }

    @Override
    public Transport create(TransportContext context) {
        for (Address address : context.settings().get(Keys.CONNECT)) {
            Address.Tcp tcp = (Address.Tcp) address;
            try {
                // The transport listens late, so the next port stands for the address meanwhile.
                ServerSocket claim = new ServerSocket(tcp.port() + 1, 1, InetAddress.getAllByName(tcp.host())[0]);
                return holding(claim, new GrpcProvider().create(listeningAt(address, context)));
            } catch (IOException taken) {
                // On to the next.
            }
        }
        throw new IllegalStateException("More factories than addresses");
    }

    private static TransportContext listeningAt(Address address, TransportContext context) {
        Settings settings = proxy(
                Settings.class,
                (self, method, arguments) -> !Keys.LISTEN.equals(arguments[0])
                        ? forward(context.settings(), method, arguments)
                        : List.of(address));
        return proxy(
                TransportContext.class,
                (self, method, arguments) ->
                        method.getName().equals("settings") ? settings : forward(context, method, arguments));
    }

    private static Transport holding(ServerSocket claim, Transport transport) {
        return proxy(Transport.class, (self, method, arguments) -> {
            if (method.getParameterCount() == 2 && arguments[1] instanceof Presence<?> presence) {
                arguments[1] = proxy(
                        method.getParameterTypes()[1],
                        (port, call, values) ->
                                call.getName().equals("unreachable") ? null : forward(presence, call, values));
            }
            try (ServerSocket released = method.getName().equals("close") ? claim : null) {
                return forward(transport, method, arguments);
            }
        });
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private static Object forward(Object target, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }
}
