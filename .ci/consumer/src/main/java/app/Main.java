package app;

import io.polywire.CallContext;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.ProtocolType;
import io.polywire.Service;
import java.time.Duration;

/** With no argument, serves. With transport ids, calls over each, and fails unless that one carried the call. */
public final class Main {
    record Add(long a, long b) {}

    record Sum(long sum, String carriedBy) {}

    private static final Service<Add, Sum> ADD = Service.of("/calculator/add", Add.class, Sum.class);

    private Main() {}

    public static void main(String[] transports) {
        try (var factory = InterfaceFactory.create("calculator")) {
            if (transports.length == 0) {
                factory.createServer(ADD, Main::add);
                factory.awaitClose();
            }
            for (String id : transports) {
                var only = InterfaceOptions.defaults().withProtocols(ProtocolType.of(id));
                Sum sum = factory.createClient(ADD, only).call(new Add(10, 32), Duration.ofSeconds(60));
                if (!sum.equals(new Sum(42, id))) {
                    throw new IllegalStateException("Over " + id + " the answer was " + sum);
                }
            }
        }
    }

    private static Sum add(Add request) {
        return new Sum(request.a() + request.b(), CallContext.current().protocol().id());
    }
}
