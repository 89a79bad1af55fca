/** The Redis transport. */
module io.polywire.redis {
    requires transitive io.polywire;
    requires io.netty.common;
    requires io.netty.handler;
    requires io.netty.resolver;
    requires io.netty.resolver.dns;
    requires io.netty.transport;
    requires io.netty.transport.classes.epoll;
    // These hold only the native libraries for Unix sockets, and nothing else would have them resolved.
    requires io.netty.transport.epoll.linux.aarch_64;
    requires io.netty.transport.epoll.linux.x86_64;
    requires io.polywire.broker;
    requires lettuce.core;

    exports io.polywire.redis;

    provides io.polywire.spi.TransportProvider with
            io.polywire.redis.RedisProvider;
}
