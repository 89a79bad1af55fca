package io.polywire.systemtests.failover;

import io.polywire.ProtocolType;
import io.polywire.testbrokers.RedisServers;

class RedisFaultsTest extends BrokerFaults {
    RedisFaultsTest() {
        super(ProtocolType.REDIS, RedisServers.embedded());
    }
}
