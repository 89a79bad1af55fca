/** Polywire over Unix domain sockets. */
@SuppressWarnings("module") // The shared-memory module is built after this one.
module io.polywire.uds {
    requires transitive io.polywire;
    requires com.kohlschutter.junixsocket.nativecommon;
    requires jdk.net;
    requires org.newsclub.net.unix;
    requires org.slf4j;

    exports io.polywire.uds;
    exports io.polywire.uds.internal to
            io.polywire.shm;
    exports io.polywire.uds.internal.connection to
            io.polywire.shm;
    exports io.polywire.uds.internal.frame to
            io.polywire.shm;

    provides io.polywire.spi.TransportProvider with
            io.polywire.uds.UdsProvider;
}
