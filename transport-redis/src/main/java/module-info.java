/** The Redis transport. */
module io.polywire.redis {
    requires transitive io.polywire;
    requires io.netty.common;
    requires io.netty.handler;
    requires io.netty.resolver;
    requires io.netty.resolver.dns;
    requires io.netty.transport;
    requires io.netty.transport.classes.epoll;
    requires io.polywire.broker;
    requires lettuce.core;

    exports io.polywire.redis;

    provides io.polywire.spi.TransportProvider with
            io.polywire.redis.RedisProvider;
}
