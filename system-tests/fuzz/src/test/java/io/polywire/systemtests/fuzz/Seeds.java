package io.polywire.systemtests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.ErrorCode;
import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** The values that several targets encode, and the captures that the transports' own tests keep. */
public final class Seeds {
    public static final Endpoint ENDPOINT = new Endpoint(
            "00c0ffee00c0ffee",
            InterfaceType.SERVER,
            "/calc/add",
            "calc",
            "ü-1",
            "std_srvs/srv/Trigger",
            "application/json",
            Qos.latched(),
            4096,
            false);
    public static final Payload PAYLOAD = new Payload("application/json", utf8("{\"a\":10}"));
    public static final Map<String, String> METADATA = Map.of("trace", "é1");
    public static final UUID GOAL = new UUID(1, -2);
    public static final Reply ERROR = Reply.error(ErrorCode.NOT_FOUND, "no such thing");
    public static final Reply FEEDBACK = Reply.of(Reply.Kind.FEEDBACK, PAYLOAD);

    private Seeds() {}

    public static byte[] utf8(String text) {
        return text.getBytes(UTF_8);
    }

    /** Reads a resource under {@code io/polywire}. */
    public static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Seeds.class.getResourceAsStream("/io/polywire/" + name), name)) {
            return in.readAllBytes();
        }
    }

    /** The lines of such a resource, without its comments. */
    public static List<String> lines(String name) throws IOException {
        return new String(resource(name), UTF_8)
                .lines()
                .filter(line -> !line.startsWith("#") && !line.startsWith("//"))
                .toList();
    }

    /** For each recorded link to zenoh-pico, the batches that it sent. The first two are its part of the handshake. */
    public static List<List<byte[]>> zenohLinks() throws IOException {
        List<List<byte[]>> links = new ArrayList<>();
        for (String name : List.of("client", "listens", "peer")) {
            links.add(lines("zenoh/internal/link/pico-" + name + ".txt").stream()
                    .filter(line -> line.startsWith("pico "))
                    .map(line -> HexFormat.of().parseHex(line.substring("pico ".length())))
                    .toList());
        }
        return links;
    }
}
