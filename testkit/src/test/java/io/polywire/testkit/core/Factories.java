package io.polywire.testkit.core;

import io.polywire.InterfaceFactory;
import io.polywire.spi.TransportProvider;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.Wait;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Opens a test's factories, records their events and closes them after it. */
final class Factories implements AfterEachCallback {
    private final Map<InterfaceFactory, EventRecorder> opened = new ConcurrentHashMap<>();

    /** Opens a factory whose chain is these providers. */
    InterfaceFactory on(TransportProvider... chain) {
        return open(builder(chain));
    }

    static InterfaceFactory.Builder builder(TransportProvider... chain) {
        InterfaceFactory.Builder builder = InterfaceFactory.builder("test")
                .setting("call_timeout", Wait.PATIENCE)
                .setting(
                        "chain",
                        Stream.of(chain).map(TransportProvider::protocol).toList());
        Stream.of(chain).forEach(builder::provider);
        return builder;
    }

    InterfaceFactory open(InterfaceFactory.Builder builder) {
        EventRecorder events = new EventRecorder();
        InterfaceFactory factory = builder.listener(events).build();
        opened.put(factory, events);
        return factory;
    }

    EventRecorder events(InterfaceFactory factory) {
        return opened.get(factory);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        opened.keySet().forEach(InterfaceFactory::close);
    }
}
