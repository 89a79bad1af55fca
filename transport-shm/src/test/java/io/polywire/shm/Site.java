package io.polywire.shm;

import io.polywire.InterfaceFactory;
import io.polywire.Service;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A run directory, a folder of segments, and the factories of one test. */
final class Site implements AutoCloseable {
    static final Service<byte[], byte[]> ECHO = Service.of("/test/echo", byte[].class, byte[].class);

    final ScratchDirectory run = ScratchDirectory.create();
    final ScratchDirectory memory = ScratchDirectory.create();
    final EventRecorder events = new EventRecorder();
    private final List<InterfaceFactory> factories = new ArrayList<>();

    static InterfaceFactory.Builder builder(Object run, Object memory) {
        return InterfaceFactory.builder("test")
                .setting("chain", "shm")
                .setting("call_timeout", Wait.PATIENCE)
                .setting("connect_timeout", Wait.PATIENCE)
                .setting("liveness_timeout", Wait.PATIENCE)
                .setting("run_dir", run)
                .setting("shm.dir", memory);
    }

    /** Opens a factory with more settings, as keys and values in turn. */
    InterfaceFactory factory(String... settings) {
        InterfaceFactory.Builder builder = builder(run.path(), memory.path()).listener(events);
        for (int i = 0; i < settings.length; i += 2) {
            builder.setting(settings[i], settings[i + 1]);
        }
        InterfaceFactory factory = builder.build();
        factories.add(factory);
        return factory;
    }

    ChildJvm child(Class<?> main) {
        return ChildJvm.start(main, run.path().toString(), memory.path().toString());
    }

    /** Counts this process's mappings of the site's segments. */
    long mappings() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/self/maps"))) {
            return lines.filter(line -> line.contains(memory.path() + "/")).count();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] noise(long seed, int size) {
        byte[] bytes = new byte[size];
        new SplittableRandom(seed).nextBytes(bytes);
        return bytes;
    }

    @Override
    public void close() {
        factories.forEach(InterfaceFactory::close);
        run.close();
        memory.close();
    }
}
