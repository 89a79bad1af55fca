package io.polywire.systemtests.local;

import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Wait;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** One test's folder, with the processes, factories and proxies that use it. All of it ends with the test. */
final class Machine implements AfterEachCallback {
    /** The time limit of a test that repeats itself. Each of its waits has a bound of its own. */
    static final long SOAK_SECONDS = 3600;

    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private final ScratchDirectory scratch = closeLater(ScratchDirectory.create());
    private final Map<String, String> settings =
            new HashMap<>(Map.of("run_dir", runDirectory().toString()));
    private final EventRecorder events = new EventRecorder();

    static InterfaceOptions at(Path socket) {
        return InterfaceOptions.defaults().withSetting("uds.socket_path", socket.toString());
    }

    Path file(String name) {
        return scratch.path().resolve(name);
    }

    Path runDirectory() {
        return file("run");
    }

    /** Returns where the documented naming puts the {@link Responder}'s socket. */
    Path echoSocket() {
        return runDirectory().resolve("test.echo@default.srv.sock");
    }

    List<Path> files() {
        return scratch.files();
    }

    /** Sets a setting for the factories and processes that start from now on. */
    void set(String key, String value) {
        settings.put(key, value);
    }

    /** Returns the events of the factories in this JVM. */
    EventRecorder events() {
        return events;
    }

    InterfaceFactory factory() {
        InterfaceFactory.Builder builder =
                InterfaceFactory.builder("test").listener(events).setting("call_timeout", Wait.PATIENCE);
        settings.forEach(builder::setting);
        return closeLater(builder.build());
    }

    ChildJvm start(Class<?> main, String... arguments) {
        return start(List.of(), Map.of(), main, arguments);
    }

    ChildJvm startInHeap(String size, Class<?> main, String... arguments) {
        return start(List.of("-Xmx" + size, "-XX:+ExitOnOutOfMemoryError"), Map.of(), main, arguments);
    }

    ChildJvm start(List<String> flags, Map<String, String> environment, Class<?> main, String... arguments) {
        List<String> all = new ArrayList<>(flags);
        settings.forEach((key, value) -> all.add("-Dpolywire." + key + "=" + value));
        return closeLater(ChildJvm.start(all, environment, main, arguments));
    }

    <T extends AutoCloseable> T closeLater(T resource) {
        resources.push(resource);
        return resource;
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        closeAll();
    }

    private void closeAll() throws Exception {
        if (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } finally {
                closeAll();
            }
        }
    }
}
