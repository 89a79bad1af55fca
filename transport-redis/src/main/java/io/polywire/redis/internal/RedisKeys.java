package io.polywire.redis.internal;

import io.polywire.broker.ChannelNames;
import io.polywire.broker.access.TlsSettings;
import io.polywire.spi.Setting;
import io.polywire.spi.SettingValues;
import java.util.ArrayList;
import java.util.List;

/** The {@code redis.*} settings. */
public final class RedisKeys {
    public static final Setting<RedisTarget> URI = Setting.of(
                    "redis.uri", "where Redis is, such as redis://127.0.0.1:6379", RedisTarget::parse)
            .asSecret();
    public static final Setting<String> PASSWORD = Setting.of(
                    "redis.password", "the password, in place of the one in redis.uri", text -> text)
            .asSecret();
    public static final Setting<String> SENTINEL_USER = Setting.of(
                    "redis.sentinel_user", "the user name for the Sentinels", text -> text)
            .withDefault("");
    public static final Setting<String> SENTINEL_PASSWORD = Setting.of(
                    "redis.sentinel_password", "the password of the Sentinels", text -> text)
            .asSecret();
    public static final Setting<String> PREFIX = Setting.of(
                    "redis.prefix",
                    "what starts each channel's name, and keeps deployments apart",
                    ChannelNames::parsePrefix)
            .withDefault("polywire");
    public static final Setting<Boolean> MIRROR_TOPICS = Setting.of(
                    "redis.mirror_topics",
                    "whether publishers also send a plain copy, for other programs",
                    SettingValues::flag)
            .withDefault(false);
    static final TlsSettings TLS = new TlsSettings("redis");

    private RedisKeys() {}

    public static List<Setting<?>> all() {
        List<Setting<?>> all =
                new ArrayList<>(List.of(URI, PASSWORD, SENTINEL_USER, SENTINEL_PASSWORD, PREFIX, MIRROR_TOPICS));
        all.addAll(TLS.all());
        return all;
    }
}
