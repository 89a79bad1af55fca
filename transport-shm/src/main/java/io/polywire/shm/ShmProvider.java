package io.polywire.shm;

import io.polywire.ProtocolType;
import io.polywire.shm.internal.MemorySettings;
import io.polywire.shm.internal.MemoryTransport;
import io.polywire.spi.Setting;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import java.util.List;

/** Provides the transport {@code shm}. A factory finds it by itself when it is on the class path. */
public final class ShmProvider implements TransportProvider {
    /** Makes one. */
    public ShmProvider() {}

    @Override
    public ProtocolType protocol() {
        return ProtocolType.SHARED_MEMORY;
    }

    @Override
    public List<Setting<?>> settings() {
        return MemorySettings.all();
    }

    @Override
    public Transport create(TransportContext context) {
        return new MemoryTransport(context);
    }
}
