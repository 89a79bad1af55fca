package io.polywire.redis;

import io.polywire.ProtocolType;
import io.polywire.broker.BrokerTransport;
import io.polywire.redis.internal.RedisBroker;
import io.polywire.redis.internal.RedisKeys;
import io.polywire.spi.Setting;
import io.polywire.spi.Settings;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import java.util.List;
import java.util.Optional;

/** Provides the transport {@code redis}. A factory finds it by itself. */
public final class RedisProvider implements TransportProvider {
    /** Makes the provider, which loads nothing of the client library yet. */
    public RedisProvider() {}

    @Override
    public ProtocolType protocol() {
        return ProtocolType.REDIS;
    }

    @Override
    public List<Setting<?>> settings() {
        return RedisKeys.all();
    }

    @Override
    public Optional<String> whyNotByDefault(Settings settings) {
        return settings.find(RedisKeys.URI).isPresent() ? Optional.empty() : Optional.of("set redis.uri to use it");
    }

    @Override
    public Transport create(TransportContext context) {
        return new BrokerTransport(context, new RedisBroker(context.settings()));
    }
}
