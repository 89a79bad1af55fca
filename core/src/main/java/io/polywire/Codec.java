package io.polywire;

/**
 * Turns one type into bytes and back. Give it to {@link PayloadType#of(Class, Codec)}. It is called from many threads
 * at once.
 *
 * @param <T> the payload's type
 */
public interface Codec<T> {
    /** The encoding of records, beans, maps and JSON trees. */
    String JSON = "application/json";
    /** The encoding of {@code byte[]}. */
    String BYTES = "application/octet-stream";
    /** The encoding of protobuf messages. */
    String PROTOBUF = "application/protobuf";
    /** The encoding of ROS 2 messages. */
    String CDR = "application/cdr";

    /**
     * Returns the name that travels with each message, by custom a media type: 1 to 255 printable ASCII characters. A
     * receiver refuses a message whose encoding is not that of its own codec.
     */
    String encoding();

    /** Returns the value's bytes, in an array that the codec never touches again. */
    byte[] encode(T value) throws Exception;

    /** Reads a value. The bytes come from a peer, so they are untrusted. The codec may keep the array. */
    T decode(byte[] bytes) throws Exception;
}
