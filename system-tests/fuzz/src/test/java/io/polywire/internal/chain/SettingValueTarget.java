package io.polywire.internal.chain;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.InterfaceException;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Setting;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The value of any setting of core or a transport, such as a duration, a broker's URI or a Zenoh endpoint. */
public final class SettingValueTarget implements Target {
    private static final List<String> VALUES = List.of(
            "5",
            "1.5e2ms",
            "PT5S",
            "64KiB",
            "true",
            "0660",
            "rw-rw----",
            "~/run",
            "uds, shm",
            "local-first",
            "peer",
            "subnet",
            "/robot/planner",
            "localhost:7400;127.0.0.1",
            "224.0.0.224:7446",
            "[::1]:50051,unix:///run/a.sock",
            "tcp/127.0.0.1:7447,unixsock-stream//run/z.sock",
            "tls/[::1]:7447#verify_name_on_connect=false",
            "rediss://me:p%40ss@localhost:6379/2",
            "redis-sentinel://localhost:26379,[::1]/0#main",
            "redis-socket:///run/redis.sock",
            "mqtts://me:secret@localhost:8883",
            "ws://localhost/mqtt");

    private final List<Setting<?>> settings = declared();

    /** Every setting that there is. */
    public static List<Setting<?>> declared() {
        List<Setting<?>> all = new ArrayList<>(CoreSettings.all());
        all.addAll(new ChainSettings(List.of()).all());
        InstalledProviders.load().providers().forEach(provider -> all.addAll(provider.settings()));
        return List.copyOf(all);
    }

    @Override
    public List<byte[]> seeds() {
        return IntStream.range(0, settings.size())
                .boxed()
                .flatMap(index -> VALUES.stream()
                        .map(value -> Pieces.choosing(index, Seeds.utf8(value)))
                        .filter(this::accepts)
                        .limit(4))
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) {
        Setting<?> setting = settings.get(Pieces.choice(input) % settings.size());
        try {
            Objects.requireNonNull(setting.parse(new String(Pieces.rest(input), UTF_8).strip()));
            return true;
        } catch (IllegalArgumentException | InterfaceException refused) {
            Oracle.require(refused.getMessage() != null, "a refusal says why");
            return false;
        }
    }
}
