package io.polywire.broker;

import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Names one connection of one factory to the broker. No id is used twice, so nothing that was sent to an earlier
 * connection reaches a later one.
 *
 * @param instance the same for all connections of a factory
 * @param epoch greater for each later connection
 */
public record NodeId(long instance, int epoch) {
    static final int BYTES = Long.BYTES + Integer.BYTES;

    private static final Pattern TEXT = Pattern.compile("[0-9a-f]{16}-[0-9]{1,9}");

    /** Reads what {@link #toString()} wrote; empty for any other text. */
    public static Optional<NodeId> parse(String text) {
        return TEXT.matcher(text).matches()
                ? Optional.of(
                        new NodeId(HexFormat.fromHexDigitsToLong(text, 0, 16), Integer.parseInt(text.substring(17))))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return HexFormat.of().toHexDigits(instance) + "-" + epoch;
    }
}
