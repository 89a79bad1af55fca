package io.polywire.grpc;

import io.polywire.ProtocolType;
import io.polywire.testkit.contract.TransportContract;

class GrpcContractTest extends TransportContract {
    @Override
    protected ProtocolType protocol() {
        return ProtocolType.GRPC;
    }
}
