/** Protobuf messages as payloads, and the messages of Polywire's own .proto files. */
@SuppressWarnings("module") // The gRPC transport is built later.
module io.polywire.proto {
    requires transitive com.google.protobuf;
    requires transitive io.polywire;

    exports io.polywire.proto;
    exports io.polywire.proto.v1 to
            io.polywire.grpc;

    provides io.polywire.spi.CodecProvider with
            io.polywire.proto.ProtobufCodecProvider;
}
