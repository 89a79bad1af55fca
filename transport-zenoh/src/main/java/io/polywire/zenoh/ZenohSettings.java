package io.polywire.zenoh;

import io.polywire.spi.TypedSettings;

/**
 * The {@code zenoh.*} settings, typed. Immutable. Give them to a factory's builder.
 *
 * <p>Endpoints are in Zenoh's spelling: {@code tcp/127.0.0.1:7447}, {@code unixsock-stream//run/robot/zenoh.sock} or
 * {@code tls/hub:7447#root_ca_certificate_file=ca.pem}.
 */
public final class ZenohSettings extends TypedSettings {
    /** What a factory is in a Zenoh network. */
    public enum Mode {
        /** It uses the first of its routers that answers, and looks again when it loses that one. */
        CLIENT,
        /** It links to other nodes directly. With no endpoints and no scouting, to those of its run directory. */
        PEER
    }

    private ZenohSettings(Builder builder) {
        super(builder);
    }

    /** Starts with nothing set. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the settings. Not thread-safe. */
    public static final class Builder extends TypedSettings.Builder<Builder> {
        private Builder() {}

        /** Whether the factory is a client or, as by default, a peer. */
        public Builder mode(Mode mode) {
            return set(ZenohOptions.MODE, mode);
        }

        /** Where to connect: a peer to all of these endpoints, a client to one. */
        public Builder connect(String... endpoints) {
            return set(ZenohOptions.CONNECT, String.join(",", endpoints));
        }

        /** Where a peer listens. */
        public Builder listen(String... endpoints) {
            return set(ZenohOptions.LISTEN, String.join(",", endpoints));
        }

        /** Whether to find other nodes by multicast. A peer then listens on all interfaces, unless told where. */
        public Builder scouting(boolean on) {
            return set(ZenohOptions.SCOUTING, on);
        }

        /** The group to scout in, in place of Zenoh's {@code 224.0.0.224:7446}, if {@link #scouting} is on. */
        public Builder scoutingAddress(String groupAndPort) {
            return set(ZenohOptions.SCOUTING_ADDRESS, groupAndPort);
        }

        /** The one network interface to scout on, such as {@code eth0}, if {@link #scouting} is on. */
        public Builder scoutingInterface(String name) {
            return set(ZenohOptions.SCOUTING_INTERFACE, name);
        }

        /** Returns the settings. */
        public ZenohSettings build() {
            return new ZenohSettings(this);
        }
    }
}
