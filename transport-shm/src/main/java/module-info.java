/** Polywire over shared memory. */
module io.polywire.shm {
    requires transitive io.polywire;
    requires io.polywire.uds;
    requires org.slf4j;

    exports io.polywire.shm;

    provides io.polywire.spi.TransportProvider with
            io.polywire.shm.ShmProvider;
}
