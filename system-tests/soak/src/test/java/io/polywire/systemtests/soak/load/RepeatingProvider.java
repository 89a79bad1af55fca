package io.polywire.systemtests.soak.load;

import io.polywire.ProtocolType;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Setting;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The planted fault: a real transport that now and then hands a server the same request twice. */
final class RepeatingProvider implements TransportProvider {
    private static final int ONE_IN = 50;

    private final TransportProvider real;
    private final AtomicLong requests = new AtomicLong();

    RepeatingProvider(TransportProvider real) {
        this.real = real;
    }

    @Override
    public ProtocolType protocol() {
        return real.protocol();
    }

    @Override
    public List<Setting<?>> settings() {
        return real.settings();
    }

    @Override
    public Transport create(TransportContext context) {
        Transport transport = real.create(context);
        Class<?>[] types = {Transport.class};
        return (Transport) Proxy.newProxyInstance(
                Transport.class.getClassLoader(), types, (proxy, method, arguments) -> {
                    if (method.getName().equals("serve")) {
                        return transport.serve((LocalEndpoint) arguments[0], repeating((ExchangeHandler) arguments[1]));
                    }
                    try {
                        return method.invoke(transport, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    private ExchangeHandler repeating(ExchangeHandler handler) {
        return (request, caller, replies) -> {
            if (request.goalId() == null && requests.incrementAndGet() % ONE_IN == 0) {
                handler.open(request, caller, ignored -> {});
            }
            return handler.open(request, caller, replies);
        };
    }
}
