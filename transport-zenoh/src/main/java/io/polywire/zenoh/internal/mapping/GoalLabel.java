package io.polywire.zenoh.internal.mapping;

import io.polywire.spi.Reply;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The word that is attached to each reply of a goal to or from a stock program, to tell feedback from the result. */
enum GoalLabel {
    FEEDBACK(Reply.Kind.FEEDBACK),
    SUCCEEDED(Reply.Kind.OK),
    CANCELED(Reply.Kind.CANCELED),
    ABORTED(Reply.Kind.ABORTED);

    private final Reply.Kind kind;

    GoalLabel(Reply.Kind kind) {
        this.kind = kind;
    }

    static Optional<GoalLabel> of(Reply.Kind kind) {
        return Arrays.stream(values()).filter(label -> label.kind == kind).findFirst();
    }

    static Optional<GoalLabel> read(byte[] attachment) {
        return Arrays.stream(values())
                .filter(label -> Arrays.equals(label.toBytes(), attachment))
                .findFirst();
    }

    Reply.Kind kind() {
        return kind;
    }

    byte[] toBytes() {
        return name().toLowerCase(Locale.ROOT).getBytes(StandardCharsets.US_ASCII);
    }
}
