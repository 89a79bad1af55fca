/** Polywire's API and provider SPI. */
module io.polywire {
    requires transitive com.fasterxml.jackson.databind;
    requires transitive org.jspecify;
    requires com.fasterxml.jackson.datatype.jdk8;
    requires com.fasterxml.jackson.datatype.jsr310;
    requires jdk.security.auth;
    requires org.slf4j;

    exports io.polywire;
    exports io.polywire.spi;
    exports io.polywire.spi.support;

    uses io.polywire.spi.CodecProvider;
    uses io.polywire.spi.TransportProvider;
    uses io.polywire.spi.TypeResolver;
}
