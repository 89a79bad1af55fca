/** The contract suite for transports, and an in-process transport for tests. */
module io.polywire.testkit {
    requires transitive io.polywire;
    requires transitive org.junit.jupiter.api;

    exports io.polywire.testkit.inprocess;

    provides io.polywire.spi.TransportProvider with
            io.polywire.testkit.inprocess.InProcessProvider;
}
