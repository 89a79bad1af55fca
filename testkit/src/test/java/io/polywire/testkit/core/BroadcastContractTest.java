package io.polywire.testkit.core;

import io.polywire.ProtocolType;
import io.polywire.spi.TransportProvider;
import io.polywire.testkit.contract.TransportContract;

/** Core keeps the contract when a transport broadcasts. */
class BroadcastContractTest extends TransportContract {
    @Override
    protected ProtocolType protocol() {
        return ProtocolType.IN_PROCESS;
    }

    @Override
    protected TransportProvider provider() {
        return new LossyProvider(LossyProvider.Faults.NONE, true);
    }
}
