package io.polywire.mqtt;

import io.polywire.ProtocolType;
import io.polywire.broker.BrokerTransport;
import io.polywire.mqtt.internal.MqttBroker;
import io.polywire.mqtt.internal.MqttKeys;
import io.polywire.spi.Setting;
import io.polywire.spi.Settings;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import java.util.List;
import java.util.Optional;

/** Provides the transport {@code mqtt}. A factory finds it by itself. */
public final class MqttProvider implements TransportProvider {
    /** Makes the provider, which loads nothing of the client library yet. */
    public MqttProvider() {}

    @Override
    public ProtocolType protocol() {
        return ProtocolType.MQTT;
    }

    @Override
    public List<Setting<?>> settings() {
        return MqttKeys.all();
    }

    @Override
    public Optional<String> whyNotByDefault(Settings settings) {
        return settings.find(MqttKeys.URI).isPresent() ? Optional.empty() : Optional.of("set mqtt.uri to use it");
    }

    @Override
    public Transport create(TransportContext context) {
        return new BrokerTransport(context, new MqttBroker(context.settings()));
    }
}
