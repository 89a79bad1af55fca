package io.polywire.systemtests.local;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.ProtocolType;
import io.polywire.ProtocolUnavailableException;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import java.lang.reflect.Proxy;
import java.util.Set;

/** A child program with two transports that cannot work. It serves on what is left, and prints why the others fail. */
public final class FailingTransports {
    static final String REFUSAL = "the broker refuses connections";

    private FailingTransports() {}

    public static void main(String[] arguments) {
        System.out.println("running from "
                + InterfaceFactory.class.getProtectionDomain().getCodeSource().getLocation());
        try (InterfaceFactory factory = InterfaceFactory.create("fat")) {
            System.out.println("serving on "
                    + factory.createServer(Responder.ECHO, request -> request).protocols());
            InterfaceOptions hopeless = InterfaceOptions.defaults()
                    .withProtocols(ProtocolType.of("broken"), ProtocolType.of("unreachable"), ProtocolType.of("absent"))
                    .withFailFast(true);
            try {
                factory.createClient(Responder.ECHO, hopeless);
            } catch (ProtocolUnavailableException e) {
                e.reasons().forEach((protocol, reason) -> System.out.println(protocol + ": " + reason));
            }
            factory.awaitClose();
        }
    }

    /** Stands for a dependency, and is left out of the jar. */
    static final class ClientLibrary {
        private ClientLibrary() {}

        static String version() {
            return "1";
        }
    }

    /** A transport whose dependency is missing. */
    public static final class Broken implements TransportProvider {
        public Broken() {}

        @Override
        public ProtocolType protocol() {
            return ProtocolType.of("broken");
        }

        @Override
        public Transport create(TransportContext context) {
            throw new AssertionError("The library should be missing, not of version " + ClientLibrary.version());
        }
    }

    /** A transport that never gets past its start. */
    public static final class Unreachable implements TransportProvider {
        public Unreachable() {}

        @Override
        public ProtocolType protocol() {
            return ProtocolType.of("unreachable");
        }

        @Override
        public Transport create(TransportContext context) {
            return (Transport) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {Transport.class},
                    (proxy, method, arguments) -> switch (method.getName()) {
                        case "capabilities" -> Set.of();
                        case "close" -> null;
                        default -> throw new InterfaceException(ErrorCode.UNAVAILABLE, REFUSAL);
                    });
        }
    }
}
