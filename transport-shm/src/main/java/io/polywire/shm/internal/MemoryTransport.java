package io.polywire.shm.internal;

import io.polywire.Codec;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.shm.internal.segment.SegmentFolder;
import io.polywire.shm.internal.slot.MappingPort;
import io.polywire.shm.internal.slot.SlotReader;
import io.polywire.shm.internal.slot.SlotWriter;
import io.polywire.spi.Binding;
import io.polywire.spi.Capability;
import io.polywire.spi.Endpoint;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Presence;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.Scheduler;
import io.polywire.spi.ServerLink;
import io.polywire.spi.Settings;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.support.RunDirectory;
import io.polywire.uds.internal.SocketTransport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The socket transport on rings. It also gives topics without copies their place in the folder of segments. */
public final class MemoryTransport implements Transport {
    private static final Path IN_MEMORY = Path.of("/dev/shm");

    private final TransportContext context;
    private final SegmentFolder folder;
    private final RingMedium medium;
    private final Transport sockets;

    public MemoryTransport(TransportContext context) {
        this.context = context;
        folder = new SegmentFolder(context.instanceId(), () -> prepareFolder(context.settings()), context.scheduler());
        medium = new RingMedium(context.settings(), folder);
        sockets = new SocketTransport(context, medium);
    }

    private static Path prepareFolder(Settings settings) {
        Optional<Path> chosen = settings.find(MemorySettings.DIR);
        if (chosen.isPresent()) {
            return RunDirectory.prepare(
                    chosen.get(), RunDirectory.modeFor(SegmentFolder.OWNER_ONLY), MemorySettings.DIR);
        }
        return Files.isDirectory(IN_MEMORY)
                ? RunDirectory.preparePrivate(IN_MEMORY, MemorySettings.DIR)
                : RunDirectory.prepare(settings);
    }

    @Override
    public Set<Capability> capabilities() {
        return sockets.capabilities();
    }

    @Override
    public void start() {
        try {
            folder.requireRoom(medium.segmentSize());
        } catch (IOException e) {
            throw new InterfaceException(ErrorCode.RESOURCE_EXHAUSTED, String.valueOf(e.getMessage()), e);
        }
        folder.sweepSoon();
        sockets.start();
    }

    @Override
    public Binding serve(LocalEndpoint local, ExchangeHandler handler) {
        return sockets.serve(local, handler);
    }

    @Override
    public Binding connect(LocalEndpoint local, Presence<ServerLink> servers) {
        return sockets.connect(local, servers);
    }

    @Override
    public PublisherBinding advertise(LocalEndpoint local, PublisherPort port) {
        PublisherBinding binding = sockets.advertise(local, port);
        if (!(ownCodec(local) instanceof SlotWriter slots)) {
            return binding;
        }
        slots.open(folder, local.endpoint().maxMessageSize());
        return () -> {
            binding.close();
            slots.close();
        };
    }

    @Override
    public Binding subscribe(LocalEndpoint local, SubscriberPort port) {
        if (!(ownCodec(local) instanceof SlotReader slots)) {
            return sockets.subscribe(local, port);
        }
        Binding binding = sockets.subscribe(
                local, new MappingPort(port, slots, folder, local.endpoint().maxMessageSize()));
        Scheduler.Timer tidying = context.scheduler().every(Duration.ofSeconds(1), slots::tidy);
        return () -> {
            binding.close();
            tidying.cancel();
            slots.close();
        };
    }

    private static @Nullable Codec<?> ownCodec(LocalEndpoint local) {
        return local.definition().payloadTypes().get(0).codec().orElse(null);
    }

    @Override
    public List<Endpoint> discover(Duration timeout) {
        return sockets.discover(timeout);
    }

    @Override
    public void close() {
        sockets.close();
        folder.close();
    }
}
