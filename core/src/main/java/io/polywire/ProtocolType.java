package io.polywire;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names a transport. The set is open: {@link #of} names one from a third party. Compare with {@code equals}. */
public final class ProtocolType implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9_-]{0,63}");

    /** The Zenoh protocol, id {@code zenoh}. */
    public static final ProtocolType ZENOH = new ProtocolType("zenoh");
    /** ROS 2 over DDS, id {@code ros2}. */
    public static final ProtocolType ROS2 = new ProtocolType("ros2");
    /** A Redis server, id {@code redis}. */
    public static final ProtocolType REDIS = new ProtocolType("redis");
    /** Unix domain sockets, id {@code uds}. */
    public static final ProtocolType UDS = new ProtocolType("uds");
    /** Shared-memory rings, id {@code shm}. */
    public static final ProtocolType SHARED_MEMORY = new ProtocolType("shm");
    /** gRPC, id {@code grpc}. */
    public static final ProtocolType GRPC = new ProtocolType("grpc");
    /** An MQTT 5 broker, id {@code mqtt}. */
    public static final ProtocolType MQTT = new ProtocolType("mqtt");
    /** The test kit's transport within one JVM, id {@code inprocess}. */
    public static final ProtocolType IN_PROCESS = new ProtocolType("inprocess");

    private static final List<ProtocolType> STANDARD =
            List.of(ZENOH, ROS2, REDIS, UDS, SHARED_MEMORY, GRPC, MQTT, IN_PROCESS);

    private final String id;

    private ProtocolType(String id) {
        this.id = id;
    }

    /**
     * Returns the transport with this id. Letter case and surrounding blanks are ignored.
     *
     * @throws InterfaceException unless the id is a letter and then up to 63 letters, digits, {@code _} or {@code -}
     */
    public static ProtocolType of(String id) {
        String plain = id.strip().toLowerCase(Locale.ROOT);
        if (!ID.matcher(plain).matches()) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    "'" + id + "' is not a transport id: use a letter, then letters, digits, '_' or '-', as in "
                            + STANDARD);
        }
        return STANDARD.stream()
                .filter(known -> known.id.equals(plain))
                .findFirst()
                .orElseGet(() -> new ProtocolType(plain));
    }

    /** Returns the constants of this class, in the order of the default chain. */
    public static List<ProtocolType> standard() {
        return STANDARD;
    }

    /** Returns the id, as written in a chain and at the start of the transport's setting keys. */
    public String id() {
        return id;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ProtocolType that && id.equals(that.id);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }

    @Override
    public String toString() {
        return id;
    }
}
