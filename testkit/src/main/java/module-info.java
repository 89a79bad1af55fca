/** The contract suite for transports, an in-process transport, and tools for tests. */
module io.polywire.testkit {
    requires transitive io.polywire;
    requires transitive org.junit.jupiter.api;

    exports io.polywire.testkit;
    exports io.polywire.testkit.contract;
    exports io.polywire.testkit.inprocess;

    opens io.polywire.testkit.contract;

    uses io.polywire.spi.TransportProvider;

    provides io.polywire.spi.TransportProvider with
            io.polywire.testkit.inprocess.InProcessProvider;
}
