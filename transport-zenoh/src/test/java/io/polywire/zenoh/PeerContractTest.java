package io.polywire.zenoh;

import io.polywire.ProtocolType;
import io.polywire.testkit.contract.TransportContract;
import java.nio.file.Path;
import java.util.Map;

/** Peers that find each other in the run directory. */
class PeerContractTest extends TransportContract {
    @Override
    protected ProtocolType protocol() {
        return ProtocolType.ZENOH;
    }

    @Override
    protected Map<String, String> settings(Path directory) {
        return ZenohSettings.builder().mode(ZenohSettings.Mode.PEER).build().asMap();
    }
}
