package io.polywire.ros2;

import io.polywire.ProtocolType;
import io.polywire.testkit.contract.TransportContract;
import java.nio.file.Path;
import java.util.Map;

class Ros2ContractTest extends TransportContract {
    @Override
    protected ProtocolType protocol() {
        return ProtocolType.ROS2;
    }

    @Override
    protected Map<String, String> settings(Path directory) {
        return Domains.fresh().asMap();
    }
}
