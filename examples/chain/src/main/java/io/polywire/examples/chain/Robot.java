package io.polywire.examples.chain;

import io.polywire.CallContext;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolType;
import io.polywire.Service;
import io.polywire.ros2.Ros2Provider;
import io.polywire.zenoh.ZenohProvider;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Serves on every transport that it has, and switches two of them off and on as its standard input says. */
public final class Robot {
    /**
     * The answer to a numbered order.
     *
     * @param repeats how many orders so far had a number that was carried out before
     */
    record Receipt(String transport, long repeats) {}

    static final Service<Long, Receipt> ORDER = Service.of("/chain_demo/order", Long.class, Receipt.class);

    private Robot() {}

    /** The one argument is the URI of Redis. It runs until its input ends. */
    public static void main(String[] arguments) throws IOException {
        Set<Long> done = ConcurrentHashMap.newKeySet();
        var repeats = new AtomicLong();
        try (InterfaceFactory factory = Demo.factory("robot", arguments[0])) {
            factory.createServer(ORDER, number -> {
                Thread.sleep(1);
                return new Receipt(CallContext.current().protocol().id(), repeats.addAndGet(done.add(number) ? 0 : 1));
            });
            var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                switch (line) {
                    case "zenoh off" -> factory.unregisterProvider(ProtocolType.ZENOH);
                    case "zenoh on" -> factory.registerProvider(new ZenohProvider());
                    case "ros2 off" -> factory.unregisterProvider(ProtocolType.ROS2);
                    case "ros2 on" -> factory.registerProvider(new Ros2Provider());
                    default -> System.err.println("Say zenoh or ros2, and then on or off");
                }
            }
        }
    }
}
