package io.polywire.shm;

import io.polywire.ProtocolType;
import io.polywire.testkit.contract.TransportContract;
import java.nio.file.Path;
import java.util.Map;

class ShmContractTest extends TransportContract {
    @Override
    protected ProtocolType protocol() {
        return ProtocolType.SHARED_MEMORY;
    }

    @Override
    protected Map<String, String> settings(Path directory) {
        return Map.of("shm.dir", directory.toString());
    }
}
