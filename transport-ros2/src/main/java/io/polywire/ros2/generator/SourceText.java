package io.polywire.ros2.generator;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a text file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
final class SourceText {
    /** Stands for bytes that are not valid in the file's encoding. They do no harm in a comment. */
    static final char UNDECODABLE = '\uFFFD';

    private static final int MAX_BYTES = 1 << 20;

    private SourceText() {}

    static String read(Path file) throws IOException, SyntaxException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        }
        if (bytes.length > MAX_BYTES) {
            throw new SyntaxException("is larger than 1 MiB, the limit for an interface file");
        }
        // Files that were joined together have a mark at the start of a later line too.
        String text = new String(bytes, charset(bytes)).replaceAll("(?m)^\uFEFF+", "");
        if (text.indexOf('\0') >= 0) {
            throw new SyntaxException("is not a text file: it holds NUL bytes");
        }
        return text;
    }

    /** A file starts with a mark or with ASCII, so its first bytes tell the encodings apart. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (bytes.length < 2) {
            return UTF_8;
        }
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return UTF_16BE;
        }
        return bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) ? UTF_16LE : UTF_8;
    }
}
