package io.polywire.cli.payload;

import io.polywire.InterfaceType;
import java.util.Locale;

/** What a command talks to. */
public enum Kind {
    SERVICE("request", "reply"),
    TOPIC("message"),
    ACTION("goal", "feedback", "result");

    private final String payloads;
    private final int count;

    Kind(String... payloads) {
        this.payloads = String.join(",", payloads).toUpperCase(Locale.ROOT);
        this.count = payloads.length;
    }

    /** Returns what an interface belongs to. */
    public static Kind of(InterfaceType type) {
        return switch (type) {
            case SERVER, CLIENT -> SERVICE;
            case PUBLISHER, SUBSCRIBER -> TOPIC;
            case ACTION_SERVER, ACTION_CLIENT -> ACTION;
        };
    }

    int payloadCount() {
        return count;
    }

    /** Returns the option that names this kind's payloads, as a hint. */
    String payloadsOption() {
        return "--payloads " + payloads;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
