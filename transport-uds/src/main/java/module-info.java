/** Polywire over Unix domain sockets. */
module io.polywire.uds {
    requires transitive io.polywire;
    requires com.kohlschutter.junixsocket.nativecommon;
    requires jdk.net;
    requires org.newsclub.net.unix;
    requires org.slf4j;

    exports io.polywire.uds;

    provides io.polywire.spi.TransportProvider with
            io.polywire.uds.UdsProvider;
}
