package io.polywire.internal.settings;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.support.Escaping;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a small file that a person wrote, however their editor saved it. */
public final class TextFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private TextFile() {}

    /** Returns the text of a file in UTF-8 or UTF-16, without its byte-order mark. */
    public static String read(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (NoSuchFileException e) {
            throw new InterfaceException(ErrorCode.INVALID_ARGUMENT, file + ": there is no such file", e);
        } catch (IOException e) {
            String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new InterfaceException(ErrorCode.INVALID_ARGUMENT, file + ": cannot be read: " + cause, e);
        }
        if (bytes.length > MAX_BYTES) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT, file + ": is larger than the limit of " + MAX_BYTES + " bytes");
        }
        Charset charset = charsetOf(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean malformed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
        String read = text.flip().toString();
        if (malformed) {
            throw fault(
                    file, (int) (read + ".").lines().count(), "is not valid " + charset + "; save the file as UTF-8");
        }
        return !read.isEmpty() && read.charAt(0) == BYTE_ORDER_MARK ? read.substring(1) : read;
    }

    /** Returns the error for a fault on a line of a file. */
    public static InterfaceException fault(Path file, int line, String cause) {
        return new InterfaceException(
                ErrorCode.INVALID_ARGUMENT, file + ", line " + line + ": " + Escaping.printable(cause));
    }

    /** Without a mark, UTF-16 shows in the zero byte of the first character, which is ASCII in these formats. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0
                ? StandardCharsets.UTF_16LE
                : StandardCharsets.UTF_8;
    }
}
