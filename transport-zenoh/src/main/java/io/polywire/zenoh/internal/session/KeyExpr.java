package io.polywire.zenoh.internal.session;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A Zenoh key expression: chunks between slashes, where {@code *} stands for one chunk, {@code **} for any number of
 * them and {@code $*} for any part of one. No wildcard stands for a chunk that starts with {@code @}.
 */
public final class KeyExpr {
    /** The most that the wire's 16-bit length can carry. */
    public static final int MAX_BYTES = 65_535;

    /** Matching takes time in the product of two lengths, so an expression with a wildcard has to be shorter. */
    public static final int MAX_WILD_LENGTH = 2048;

    private static final String ONE_CHUNK = "*";
    private static final String ANY_CHUNKS = "**";
    private static final String ANY_TEXT = "$*";

    private final String text;
    /** The length of the text that every matching key starts with. */
    private final int literalLength;

    private KeyExpr(String text) {
        this.text = text;
        int star = text.indexOf('*');
        this.literalLength = star < 0 ? text.length() : Math.max(0, text.lastIndexOf('/', star));
    }

    /**
     * Parses an expression.
     *
     * @throws IllegalArgumentException if Zenoh does not allow it, or it is over one of this class's limits
     */
    public static KeyExpr of(String text) {
        if (text.length() > MAX_BYTES / 3 && text.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES) {
            throw new IllegalArgumentException("a Zenoh key has at most " + MAX_BYTES + " bytes");
        }
        for (String chunk : chunks(text)) {
            check(chunk);
        }
        if (text.length() > MAX_WILD_LENGTH && text.indexOf('*') >= 0) {
            throw new IllegalArgumentException("a key with a wildcard has at most " + MAX_WILD_LENGTH + " characters");
        }
        return new KeyExpr(text);
    }

    private static String[] chunks(String text) {
        return text.split("/", -1);
    }

    private static void check(String chunk) {
        if (chunk.isEmpty()) {
            throw new IllegalArgumentException("a Zenoh key has no empty chunk, and no slash at either end");
        }
        if (chunk.equals(ONE_CHUNK) || chunk.equals(ANY_CHUNKS)) {
            return;
        }
        int at = 0;
        while (at < chunk.length()) {
            if (chunk.startsWith(ANY_TEXT, at)) {
                at += ANY_TEXT.length();
            } else if ("*$?#".indexOf(chunk.charAt(at++)) >= 0) {
                throw new IllegalArgumentException("'" + chunk.charAt(at - 1) + "' is out of place in a Zenoh key");
            }
        }
    }

    /** Whether this stands for more than one key. */
    public boolean isWild() {
        return literalLength < text.length();
    }

    /** Whether some key matches both expressions. */
    public boolean intersects(KeyExpr other) {
        if (!isWild() && !other.isWild()) {
            return text.equals(other.text);
        }
        return text.regionMatches(0, other.text, 0, Math.min(literalLength, other.literalLength))
                && overlap(chunks(text), chunks(other.text), ANY_CHUNKS, Level.CHUNKS);
    }

    /** What the items of a pattern are. The two levels are matched by the same table. */
    private enum Level {
        CHUNKS,
        CHARACTERS;

        boolean wildcardCovers(String item) {
            return this == CHARACTERS || !isVerbatim(item);
        }

        boolean meet(String left, String right) {
            if (left.equals(right)) {
                return true;
            }
            if (this == CHARACTERS || isVerbatim(left) || isVerbatim(right)) {
                return false;
            }
            return left.equals(ONE_CHUNK)
                    || right.equals(ONE_CHUNK)
                    || ((left.contains(ANY_TEXT) || right.contains(ANY_TEXT))
                            && overlap(characters(left), characters(right), "*", CHARACTERS));
        }

        private static boolean isVerbatim(String chunk) {
            return chunk.charAt(0) == '@';
        }

        private static String[] characters(String chunk) {
            return chunk.replace(ANY_TEXT, "*").split("", 0);
        }
    }

    /** Fills the table of which prefixes can be consumed together, a row at a time, so no input is exponential. */
    private static boolean overlap(String[] left, String[] right, String any, Level level) {
        boolean[] row = new boolean[right.length + 1];
        boolean[] next = new boolean[right.length + 1];
        row[0] = true;
        for (int i = 0; ; i++) {
            String a = i < left.length ? left[i] : null;
            boolean anyA = any.equals(a);
            boolean alive = false;
            for (int j = 0; j <= right.length; j++) {
                if (!row[j]) {
                    continue;
                }
                String b = j < right.length ? right[j] : null;
                boolean anyB = any.equals(b);
                if (b != null && (anyB || (anyA && level.wildcardCovers(b)))) {
                    row[j + 1] = true;
                }
                if (a != null && (anyA || (anyB && level.wildcardCovers(a)))) {
                    next[j] = true;
                    alive = true;
                } else if (a != null && b != null && !anyB && level.meet(a, b)) {
                    next[j + 1] = true;
                    alive = true;
                }
            }
            if (a == null || !alive) {
                return a == null && row[right.length];
            }
            boolean[] done = row;
            row = next;
            next = done;
            Arrays.fill(next, false);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KeyExpr key && text.equals(key.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
