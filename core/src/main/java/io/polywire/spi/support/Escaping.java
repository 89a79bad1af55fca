package io.polywire.spi.support;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Keeps users' text from meaning anything to a broker, a file system or a terminal. */
public final class Escaping {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int DIGEST_BYTES = 8;

    private Escaping() {}

    /**
     * Keeps ASCII letters, digits and the given ASCII characters, and writes every other byte of the UTF-8 as {@code
     * %XX}. Different texts give different results, as long as {@code %} is not among those kept.
     */
    public static String escape(String text, String kept) {
        StringBuilder out = new StringBuilder(text.length());
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || kept.indexOf(b) >= 0)) {
                out.append((char) b);
            } else {
                out.append('%').append(HEX.toHexDigits(b));
            }
        }
        return out.toString();
    }

    /** Undoes {@link #escape}. A {@code %} that two hex digits do not follow stands for itself. */
    public static String unescape(String escaped) {
        byte[] in = escaped.getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream out = new ByteArrayOutputStream(in.length);
        int at = 0;
        while (at < in.length) {
            if (in[at] == '%'
                    && at + 2 < in.length
                    && HexFormat.isHexDigit(in[at + 1])
                    && HexFormat.isHexDigit(in[at + 2])) {
                out.write(HexFormat.fromHexDigit(in[at + 1]) << 4 | HexFormat.fromHexDigit(in[at + 2]));
                at += 3;
            } else {
                out.write(in[at++]);
            }
        }
        return out.toString(StandardCharsets.UTF_8);
    }

    /**
     * Returns escaped text as it is if it fits; otherwise its start, a {@code ~} and the first 16 hex digits of its
     * SHA-256, together of the given length, which is at least 17.
     */
    public static String shorten(String escaped, int length) {
        if (escaped.length() <= length) {
            return escaped;
        }
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(escaped.getBytes(StandardCharsets.UTF_8));
            return escaped.substring(0, length - 2 * DIGEST_BYTES - 1) + "~"
                    + HexFormat.of().formatHex(digest, 0, DIGEST_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    /** Returns the text with control characters, line breaks and changes of writing direction spelt out. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069)) {
                out.append("\\u").append(HEX.toHexDigits(c));
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }
}
