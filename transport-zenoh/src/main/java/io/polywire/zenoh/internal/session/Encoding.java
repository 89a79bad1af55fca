package io.polywire.zenoh.internal.session;

/**
 * How a payload is to be read.
 *
 * @param id a number from Zenoh's table of encodings
 * @param schema free text of at most 255 bytes, empty for none
 */
public record Encoding(int id, String schema) {
    /** The id of an encoding that is not in Zenoh's table. Its schema is then its whole name. */
    public static final int CUSTOM = 0xffff;

    /** {@code zenoh/bytes}: what a payload has when its sender names no encoding. */
    public static final Encoding BYTES = new Encoding(0, "");

    /** {@code zenoh/string}. */
    public static final Encoding STRING = new Encoding(1, "");

    /** {@code application/octet-stream}. */
    public static final Encoding OCTET_STREAM = new Encoding(3, "");

    /** {@code text/plain}. */
    public static final Encoding TEXT = new Encoding(4, "");

    /** {@code application/json}. */
    public static final Encoding JSON = new Encoding(5, "");

    /** {@code text/json}. */
    public static final Encoding TEXT_JSON = new Encoding(6, "");

    /** {@code application/cdr}. */
    public static final Encoding CDR = new Encoding(7, "");

    /** {@code application/protobuf}. */
    public static final Encoding PROTOBUF = new Encoding(13, "");
}
