package io.polywire;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * How a factory is set up and what works, from {@link InterfaceFactory#diagnose()}.
 *
 * @param transports every standard or registered transport, in the order of the default chain
 * @param settings the settings that have a value, given or by default
 * @param staleFiles the sockets that dead processes left in the folders that the transports use
 */
public record Diagnosis(List<TransportStatus> transports, List<SettingInForce> settings, List<Path> staleFiles) {
    /** Copies the lists. */
    public Diagnosis {
        transports = List.copyOf(transports);
        settings = List.copyOf(settings);
        staleFiles = List.copyOf(staleFiles);
    }

    /** Whether a transport can be used. */
    public enum State {
        /** It works now. */
        USABLE,
        /** A chain includes it, but it does not work now. */
        FAILING,
        /** No chain includes it. */
        UNUSED
    }

    /**
     * One transport.
     *
     * @param protocol its id
     * @param state whether it can be used
     * @param reason why not, with the setting or artifact that would mend it; empty if it is usable
     */
    public record TransportStatus(ProtocolType protocol, State state, String reason) {}

    /**
     * One setting.
     *
     * @param key its key
     * @param value its value as text, or {@code (hidden)} for a secret
     * @param source where it was set, such as "environment variable POLYWIRE_CHAIN"; empty for a default
     */
    public record SettingInForce(String key, String value, Optional<String> source) {}
}
