package io.polywire.zenoh;

import io.polywire.ProtocolType;
import io.polywire.testkit.contract.TransportContract;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Clients of a running {@code zenohd}. */
@EnabledIfSystemProperty(
        named = "zenoh.router",
        matches = ".+",
        disabledReason = "needs a running zenohd: name it with -Dzenoh.router=tcp/127.0.0.1:7447")
class RealRouterTest extends TransportContract {
    @Override
    protected ProtocolType protocol() {
        return ProtocolType.ZENOH;
    }

    @Override
    protected Map<String, String> settings(Path directory) {
        return ZenohSettings.builder()
                .mode(ZenohSettings.Mode.CLIENT)
                .connect(System.getProperty("zenoh.router"))
                .build()
                .asMap();
    }
}
