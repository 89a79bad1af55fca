package io.polywire.redis.internal;

import io.lettuce.core.api.StatefulRedisConnection;
import io.polywire.broker.access.BrokerUri.Address;

/** A server that has answered, with the connection for commands to it. */
record Server(Address address, StatefulRedisConnection<String, byte[]> connection, Hello hello) {}
