/** What the Redis and MQTT transports share. It has nothing for users. */
module io.polywire.broker {
    requires transitive io.polywire;
    requires org.slf4j;

    exports io.polywire.broker to
            io.polywire.mqtt,
            io.polywire.redis;
    exports io.polywire.broker.access to
            io.polywire.mqtt,
            io.polywire.redis;
}
