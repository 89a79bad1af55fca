package io.polywire.testkit.inprocess;

import io.polywire.ProtocolType;
import io.polywire.testkit.contract.TransportContract;

class InProcessContractTest extends TransportContract {
    @Override
    protected ProtocolType protocol() {
        return ProtocolType.IN_PROCESS;
    }
}
