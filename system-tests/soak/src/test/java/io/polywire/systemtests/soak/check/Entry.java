package io.polywire.systemtests.soak.check;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One line of a journal.
 *
 * @param process whose journal it is in
 * @param millis when it was written, on the clock that the machine's processes share
 * @param lane the transport that the interface is pinned to, or {@code chain}
 * @param subject a call's or goal's token, or a publisher's process
 */
public record Entry(String process, long millis, Kind kind, String lane, String subject, List<String> details) {
    /** What happened. Each comment names the details. */
    public enum Kind {
        /** A call or a goal is about to be sent. */
        SENT,
        /** A call's handler started: the transport. */
        CALL_RAN,
        /** A call returned: the token in its reply. */
        CALL_ANSWERED,
        /** A call or a goal failed on its client: the delivery, the code. */
        FAILED,
        /** A server was asked to accept a goal. */
        GOAL_OFFERED,
        /** A goal's handler started. */
        GOAL_RAN,
        /** A goal ended on its server: the status. */
        GOAL_RETURNED,
        /** A goal's feedback arrived: the token in it, its number. */
        FEEDBACK,
        /** A goal ended on its client: the status, and the token in its result or error. */
        GOAL_ENDED,
        /** A message was published: its number. */
        PUBLISHED,
        /** A message arrived: its number, the topic, and the subscriber's count of drops so far. */
        RECEIVED,
        /** A subscriber, whose topic is the subject, was told that its publisher or transport was lost. */
        TOLD_OF_LOSS,
        /** A sample: live heap in bytes, threads, descriptors. */
        USAGE,
        /** The conductor caused the fault that is the subject. */
        FAULT,
        /** Something happened that never should, such as a damaged payload. The subject tells what. */
        SURPRISE,
        /** The process has finished its work and closed its factory. */
        FINISHED
    }

    /** Reads what {@link #line()} wrote. */
    public static Entry parse(String process, String line) {
        List<String> fields = List.of(line.split("\t", -1));
        return new Entry(
                process,
                Long.parseLong(fields.get(0)),
                Kind.valueOf(fields.get(1)),
                fields.get(2).intern(),
                fields.get(3),
                fields.subList(4, fields.size()));
    }

    String line() {
        return Stream.concat(Stream.of(Long.toString(millis), kind.name(), lane, subject), details.stream())
                .map(field -> field.replace('\t', ' ').replace('\n', ' ').replace('\r', ' '))
                .collect(Collectors.joining("\t", "", "\n"));
    }

    String text(int detail) {
        return details.get(detail);
    }

    long number(int detail) {
        return Long.parseLong(details.get(detail));
    }
}
