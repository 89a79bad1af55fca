/** Polywire on gRPC. */
module io.polywire.grpc {
    requires transitive io.grpc;
    requires transitive io.polywire.proto;
    requires io.grpc.netty.shaded;
    requires io.grpc.protobuf;
    requires io.grpc.services;
    requires org.slf4j;

    // gRPC's jars are automatic modules, which cannot say what they need themselves.
    requires com.google.common;
    requires com.google.common.util.concurrent.internal;
    requires java.logging;
    requires java.naming;
    requires jdk.unsupported;

    exports io.polywire.grpc;

    provides io.polywire.spi.TransportProvider with
            io.polywire.grpc.GrpcProvider;
}
