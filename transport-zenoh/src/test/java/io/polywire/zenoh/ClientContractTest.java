package io.polywire.zenoh;

import io.polywire.ProtocolType;
import io.polywire.testkit.contract.TransportContract;
import io.polywire.zenoh.internal.node.RouterModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** Clients of a model of the router. {@link RealRouterTest} is the same with the real one. */
class ClientContractTest extends TransportContract {
    private static RouterModel router;

    @BeforeAll
    static void startRouter() throws IOException {
        router = new RouterModel();
        router.start();
    }

    @AfterAll
    static void stopRouter() {
        router.close();
    }

    @Override
    protected ProtocolType protocol() {
        return ProtocolType.ZENOH;
    }

    @Override
    protected Map<String, String> settings(Path directory) {
        return ZenohSettings.builder()
                .mode(ZenohSettings.Mode.CLIENT)
                .connect(router.endpoint())
                .build()
                .asMap();
    }
}
