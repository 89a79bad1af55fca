package io.polywire.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Wait;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.function.Executable;

/** What one test sets up. Each module has its own run directory, so they meet only at the addresses they are given. */
final class Site implements AfterEachCallback {
    final EventRecorder events = new EventRecorder();
    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final ScratchDirectory directory = closeLater(ScratchDirectory.create());

    Path path(String name) {
        return directory.path().resolve(name);
    }

    String unix(String name) {
        return "unix://" + path(name);
    }

    InterfaceFactory.Builder builder(String module) {
        return InterfaceFactory.builder(module)
                .listener(events)
                .setting("chain", "grpc")
                .setting("run_dir", path(module))
                .setting("call_timeout", Wait.PATIENCE)
                .setting("connect_timeout", Wait.PATIENCE);
    }

    InterfaceFactory open(InterfaceFactory.Builder builder) {
        return closeLater(builder.build());
    }

    InterfaceFactory listening(String address) {
        return open(builder("listener").setting("grpc.listen", address));
    }

    InterfaceFactory dialing(String address) {
        return open(builder("dialer").setting("grpc.connect", address));
    }

    <T extends AutoCloseable> T closeLater(T thing) {
        open.push(thing);
        return thing;
    }

    static String loopback(int port) {
        return "127.0.0.1:" + port;
    }

    /** Asserts how the work fails, and returns the text. */
    static String failure(ErrorCode code, Delivery delivery, Executable work) {
        InterfaceException failure = assertThrows(InterfaceException.class, work);
        assertThat(failure.code()).as("%s", failure).isEqualTo(code);
        assertThat(failure.delivery()).as("%s", failure).isEqualTo(delivery);
        return failure.getMessage();
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        while (!open.isEmpty()) {
            open.pop().close();
        }
    }
}
