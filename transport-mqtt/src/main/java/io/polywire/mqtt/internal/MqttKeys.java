package io.polywire.mqtt.internal;

import io.polywire.broker.ChannelNames;
import io.polywire.broker.access.TlsSettings;
import io.polywire.spi.Setting;
import java.util.ArrayList;
import java.util.List;

/** The {@code mqtt.*} settings. */
public final class MqttKeys {
    public static final Setting<MqttTarget> URI = Setting.of(
                    "mqtt.uri", "where the broker is, such as mqtt://127.0.0.1:1883", MqttTarget::parse)
            .asSecret();
    public static final Setting<String> PASSWORD = Setting.of(
                    "mqtt.password", "the password, in place of the one in mqtt.uri", text -> text)
            .asSecret();
    public static final Setting<String> PREFIX = Setting.of(
                    "mqtt.prefix",
                    "what starts each MQTT topic, and keeps deployments apart",
                    ChannelNames::parsePrefix)
            .withDefault("polywire");
    static final TlsSettings TLS = new TlsSettings("mqtt");

    private MqttKeys() {}

    public static List<Setting<?>> all() {
        List<Setting<?>> all = new ArrayList<>(List.of(URI, PASSWORD, PREFIX));
        all.addAll(TLS.all());
        return all;
    }
}
