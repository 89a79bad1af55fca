package io.polywire.testkit.contract;

import io.polywire.ProtocolType;
import io.polywire.spi.Setting;
import io.polywire.spi.Settings;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import io.polywire.testkit.Wait;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Stands in for a provider in one factory, and keeps the transport that it makes, for the cases that ask it directly. */
final class Tap implements TransportProvider {
    private final TransportProvider provider;
    private volatile @Nullable Transport made;

    Tap(TransportProvider provider) {
        this.provider = provider;
    }

    static TransportProvider installed(ProtocolType protocol) {
        return ServiceLoader.load(TransportProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.protocol().equals(protocol))
                .findFirst()
                .orElseThrow(() -> new AssertionError("ServiceLoader finds no provider of " + protocol));
    }

    Transport transport() {
        Wait.until("the transport to be made", () -> made != null);
        return Objects.requireNonNull(made);
    }

    @Override
    public ProtocolType protocol() {
        return provider.protocol();
    }

    @Override
    public List<Setting<?>> settings() {
        return provider.settings();
    }

    @Override
    public Optional<String> whyNotByDefault(Settings settings) {
        return provider.whyNotByDefault(settings);
    }

    @Override
    public Transport create(TransportContext context) {
        Transport transport = provider.create(context);
        made = transport;
        return transport;
    }
}
