package io.polywire.grpc.internal.wire;

import io.grpc.Metadata;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** A call's metadata as gRPC headers, and back. The value of a {@code -bin} key is Base64, as on the wire. */
public final class Headers {
    private static final Set<String> RESERVED = Set.of(
            "connection",
            "content-length",
            "content-type",
            "host",
            "keep-alive",
            "proxy-connection",
            "te",
            "transfer-encoding",
            "upgrade",
            "user-agent");
    private static final Pattern KEY = Pattern.compile("[a-z0-9_.-]+");
    /** gRPC takes printable ASCII, and lets a peer strip spaces at either end. */
    private static final Pattern VALUE = Pattern.compile("([!-~]([ -~]*[!-~])?)?");

    private Headers() {}

    /** Puts the entries into the headers, and returns those that a header cannot carry unchanged. */
    public static Map<String, String> write(Map<String, String> metadata, Metadata headers) {
        if (metadata.isEmpty()) {
            return metadata;
        }
        Map<String, String> rest = new HashMap<>();
        metadata.forEach((key, value) -> {
            if (!isUsers(key) || !put(key, value, headers)) {
                rest.put(key, value);
            }
        });
        return rest;
    }

    private static boolean put(String key, String value, Metadata headers) {
        if (!key.endsWith(Metadata.BINARY_HEADER_SUFFIX)) {
            boolean fits = VALUE.matcher(value).matches();
            if (fits) {
                headers.put(Metadata.Key.of(key, Metadata.ASCII_STRING_MARSHALLER), value);
            }
            return fits;
        }
        try {
            byte[] bytes = Base64.getDecoder().decode(value);
            boolean canonical = Base64.getEncoder().encodeToString(bytes).equals(value);
            if (canonical) {
                headers.put(Metadata.Key.of(key, Metadata.BINARY_BYTE_MARSHALLER), bytes);
            }
            return canonical;
        } catch (IllegalArgumentException notBase64) {
            return false;
        }
    }

    /** Returns the caller's own headers. The values of a repeated key are joined by commas, as HTTP allows. */
    public static Map<String, String> read(Metadata headers) {
        Map<String, String> metadata = new HashMap<>();
        for (String key : headers.keys()) {
            if (isUsers(key)) {
                metadata.put(key, joined(key, headers));
            }
        }
        return metadata;
    }

    private static String joined(String key, Metadata headers) {
        StringJoiner values = new StringJoiner(",");
        if (key.endsWith(Metadata.BINARY_HEADER_SUFFIX)) {
            Objects.requireNonNull(headers.getAll(Metadata.Key.of(key, Metadata.BINARY_BYTE_MARSHALLER)))
                    .forEach(bytes -> values.add(Base64.getEncoder().encodeToString(bytes)));
        } else {
            Objects.requireNonNull(headers.getAll(Metadata.Key.of(key, Metadata.ASCII_STRING_MARSHALLER)))
                    .forEach(values::add);
        }
        return values.toString();
    }

    /** gRPC takes the bare suffix for a binary key without a name, and throws if it is asked for its value. */
    private static boolean isUsers(String key) {
        return !key.startsWith("grpc-")
                && !key.equals(Metadata.BINARY_HEADER_SUFFIX)
                && !RESERVED.contains(key)
                && KEY.matcher(key).matches();
    }
}
