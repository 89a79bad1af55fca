package io.polywire.uds;

import io.polywire.InterfaceFactory;
import io.polywire.Service;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Wait;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The factories of one test, which share a run directory and close with it. */
final class Factories implements AutoCloseable {
    static final Service<String, String> ECHO = Service.of("/calculator/echo", String.class, String.class);

    final ScratchDirectory scratch = ScratchDirectory.create();
    final EventRecorder events = new EventRecorder();
    private final List<InterfaceFactory> open = new ArrayList<>();

    InterfaceFactory.Builder builder(String module) {
        return InterfaceFactory.builder(module)
                .setting("run_dir", scratch.path())
                .setting("call_timeout", Wait.PATIENCE)
                .listener(events);
    }

    InterfaceFactory open(InterfaceFactory.Builder builder) {
        InterfaceFactory factory = builder.build();
        open.add(factory);
        return factory;
    }

    InterfaceFactory open(String module) {
        return open(builder(module));
    }

    Path echoSocket() {
        return scratch.path().resolve("calculator.echo@default.srv.sock");
    }

    @Override
    public void close() {
        open.forEach(InterfaceFactory::close);
        scratch.close();
    }
}
