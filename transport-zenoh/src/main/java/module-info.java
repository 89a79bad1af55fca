/** Services, topics and actions over the Zenoh protocol. */
module io.polywire.zenoh {
    requires transitive io.polywire;
    requires org.slf4j;

    exports io.polywire.zenoh;

    provides io.polywire.spi.TransportProvider with
            io.polywire.zenoh.ZenohProvider;
}
