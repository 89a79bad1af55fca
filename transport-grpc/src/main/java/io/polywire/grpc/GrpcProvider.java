package io.polywire.grpc;

import io.polywire.ProtocolType;
import io.polywire.grpc.internal.net.Keys;
import io.polywire.spi.Setting;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import java.util.List;

/** Provides the transport {@code grpc}. A factory finds it by itself when it is on the class path. */
public final class GrpcProvider implements TransportProvider {
    /** Makes one. */
    public GrpcProvider() {}

    @Override
    public ProtocolType protocol() {
        return ProtocolType.GRPC;
    }

    @Override
    public List<Setting<?>> settings() {
        return Keys.all();
    }

    @Override
    public Transport create(TransportContext context) {
        return new GrpcTransport(context);
    }
}
