package io.polywire.uds;

import io.polywire.ProtocolType;
import io.polywire.testkit.contract.TransportContract;
import java.nio.file.Path;
import java.util.Map;

final class UdsContractTest extends TransportContract {
    @Override
    protected ProtocolType protocol() {
        return ProtocolType.UDS;
    }

    @Override
    protected Map<String, String> settings(Path directory) {
        return Map.of();
    }
}
