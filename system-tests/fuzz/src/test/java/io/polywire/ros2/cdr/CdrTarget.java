package io.polywire.ros2.cdr;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.polywire.ros2.interfaces.RosInterface;
import io.polywire.ros2.interfaces.RosInterfaces;
import io.polywire.ros2.interfaces.geometry_msgs.msg.Point;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** A message of a stock ROS type or of {@link Limited}, as CDR or as JSON. Each form keeps all of it. */
public final class CdrTarget implements Target {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The kinds of field that no stock type has. */
    @SuppressWarnings("ArrayRecordComponent") // The oracle compares arrays by their contents.
    @RosType("fuzz/msg/Limited")
    public record Limited(
            @Wide String wide,
            @MaxLength(4) String label,
            @Bounded(3) List<String> names,
            @Fixed(2) boolean[] flags,
            List<Point> points) {}

    private final List<CdrType<?>> types = new ArrayList<>();
    private final List<byte[]> seeds = new ArrayList<>();

    public CdrTarget() throws IOException {
        var limited = new Limited("wide", "é", List.of("a"), new boolean[2], List.of(new Point(1, 2, 3)));
        types.add(CdrType.of(Limited.class));
        seeds.add(Pieces.choosing(0, CdrType.of(Limited.class).encode(limited, ByteOrder.BIG_ENDIAN)));
        for (String line : Seeds.lines("ros2/interfaces/rclpy-humble.tsv")) {
            String[] cells = line.split("\t", -1);
            if (RosInterfaces.stock().find(cells[0]).orElse(null) instanceof RosInterface.Message message) {
                seeds.add(Pieces.choosing(2 * types.size(), HexFormat.of().parseHex(cells[3])));
                seeds.add(Pieces.choosing(2 * types.size() + 1, Seeds.utf8(cells[1])));
                types.add(CdrType.of(message.message()));
            }
        }
        Oracle.require(types.size() <= 128, "one byte chooses the type and the form");
    }

    @Override
    public List<byte[]> seeds() {
        return seeds;
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        int choice = Pieces.choice(input);
        return reads(types.get(choice / 2 % types.size()), choice % 2 == 1, Pieces.rest(input));
    }

    private static <T> boolean reads(CdrType<T> type, boolean json, byte[] bytes) throws Exception {
        T message;
        try {
            message = json ? JSON.readValue(bytes, type.type()) : type.decode(bytes);
        } catch (IOException | CdrException refused) {
            return false;
        }
        if (message == null) {
            return false;
        }

        byte[] encoded;
        try {
            encoded = type.encode(message, bytes.length % 2 == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        } catch (CdrException stricter) {
            Oracle.require(
                    stricter.getMessage().contains("NUL")
                            || stricter.getMessage().contains("are allowed"),
                    "only texts are held to more when they are sent");
            return true;
        }
        Oracle.same(message, JSON.readValue(JSON.writeValueAsBytes(message), type.type()));
        // JSON can spell half a surrogate pair, which UTF-8 cannot.
        T again = type.decode(encoded);
        Oracle.same(json ? type.encode(message) : message, json ? type.encode(again) : again);
        return true;
    }
}
