package io.polywire.systemtests.soak.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule, on the journals of a tiny sound run with one thing changed. */
class CheckerTest {
    private static final Quota QUOTA = new Quota(List.of("uds"), 1, 1, 1, Set.of("KILL"));

    /** Each line is a process and then an entry. {@code #} is the number of the run's half. */
    private static final String HALF = """
            near #0000 SENT uds call#
            far #0000 CALL_RAN uds call# uds
            near #0000 CALL_ANSWERED uds call# call#
            near #0000 SENT uds unsent#
            near #0000 FAILED uds unsent# NOT_SENT UNAVAILABLE
            near #0000 SENT uds goal#
            far #0000 GOAL_OFFERED uds goal#
            far #0000 GOAL_RAN uds goal#
            far #0000 GOAL_RETURNED uds goal# SUCCEEDED
            near #0000 FEEDBACK uds goal# goal# 1
            near #0000 FEEDBACK uds goal# goal# 2
            near #0000 FEEDBACK uds goal# goal# 3
            near #0000 FEEDBACK uds goal# goal# 4
            near #0000 FEEDBACK uds goal# goal# 5
            near #0000 GOAL_ENDED uds goal# SUCCEEDED goal#
            near #0000 PUBLISHED uds - #
            far #0000 RECEIVED uds near # news 0
            """;

    private static final String REST = """
            near 20000 PUBLISHED uds - 5
            far 20000 RECEIVED uds near 5 news 2
            killed 20000 PUBLISHED uds - 9
            killed 20000 SENT uds orphan
            far 20000 RECEIVED uds killed 7 other 0
            far 20000 TOLD_OF_LOSS uds other
            conductor 20000 FAULT - KILL
            near 20000 FINISHED - -
            far 20000 FINISHED - -
            """;

    private static final String SOUND = HALF.replace("#", "1")
            + HALF.replace("#", "2")
            + "far 10000 USAGE - - 1000 10 10\n".repeat(15)
            + "far 20000 USAGE - - 2000 12 12\n".repeat(5)
            + REST;

    @TempDir
    Path folder;

    @Test
    void aSoundRunPasses() throws IOException {
        assertThat(check(SOUND)).isEmpty();
    }

    @Test
    void aLineThatAKillToreIsLeftOut() throws IOException {
        Files.writeString(folder.resolve("torn.journal"), "20000\tCALL_R");
        assertThat(check(SOUND)).isEmpty();
    }

    /** In a replacement, {@code &} is the text that it replaces and {@code ;} starts a new line. */
    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', textBlock = """
            CALL_RAN uds call1 uds       | &;killed 10000 &                       | call1 ran 2 times
            GOAL_OFFERED uds goal1       | &;far 10000 &                          | goal1 ran 2 times
            uds call1 call1              | uds call1 call2                        | call1 got the reply of call2
            SUCCEEDED goal1              | SUCCEEDED goal2                        | goal1 got the reply of goal2
            CALL_RAN uds call1 uds       | &;far 10000 CALL_RAN uds unsent1 uds   | unsent1 ran although it was reported as not
            CALL_RAN uds call1 uds       | &;far 10000 CALL_RAN uds ghost uds     | ghost was sent by nobody
            CALL_RAN uds call1 uds       | PUBLISHED uds - 1                      | call1 was answered but never ran
            SENT uds goal1               | &;near 10000 SENT uds stuck            | stuck ended 0 times for its client
            SUCCEEDED goal1              | &;near 10000 FAILED uds goal1 UNKNOWN  | goal1 ended 2 times for its client
            GOAL_RAN uds goal1           | &;far 10000 GOAL_RAN uds orphan        | orphan ended 0 times on its server
            RETURNED uds goal1 SUCCEEDED | &;far 10000 GOAL_&                     | goal1 ended 2 times on its server
            RETURNED uds goal1 SUCCEEDED | RETURNED uds goal1 ABORTED             | SUCCEEDED for its client and [ABORTED]
            goal1 goal1 2                | goal1 goal1 3                          | feedback out of place: [goal1, 3]
            goal1 goal1 2                | goal1 goal2 2                          | feedback out of place: [goal2, 2]
            FEEDBACK uds goal1 goal1 5   | PUBLISHED uds - 1                      | after 4 feedback messages
            near 5 news 2                | &;far 20000 RECEIVED uds &             | got 5 after 5
            near 5 news 2                | near 5 news 1                          | had missed 2 messages at 5, and reported 1
            PUBLISHED uds - 5            | PUBLISHED uds - 6                      | got only 5 of 6
            20000 TOLD_OF_LOSS           | 10000 TOLD_OF_LOSS                     | was not told that messages died
            2000 12 12                   | 3000000 12 12                          | heap went from 1000 to 3000000
            2000 12 12                   | 2000 19 12                             | threads went from 10 to 19
            2000 12 12                   | 2000 12 19                             | descriptors went from 10 to 19
            USAGE - - 2000 12 12         | FAULT - KILL                           | no process has the 20 samples
            FAULT - KILL                 | FAULT - SUSPEND                        | no fault of the kind KILL
            CALL_ANSWERED uds call2      | CALL_ANSWERED shm call2                | uds has 1 and 0 CALL_ANSWERED
            GOAL_ENDED uds goal1         | GOAL_ENDED shm goal1                   | uds has 0 and 1 GOAL_ENDED
            20000 RECEIVED               | 10000 RECEIVED                         | uds has 4 and 0 RECEIVED
            CALL_RAN uds call1 uds       | CALL_RAN uds call1 shm                 | a call took shm
            FAULT - KILL                 | &;far 20000 SURPRISE - damaged         | far: damaged
            """)
    void eachBreachIsFound(String sound, String broken, String breach) throws IOException {
        assertThat(check(SOUND.replace(sound, broken.replace("&", sound).replace(';', '\n'))))
                .singleElement()
                .asString()
                .contains(breach);
    }

    @Test
    void feedbackAfterTheEndIsFound() throws IOException {
        String last = "near 10000 FEEDBACK uds goal1 goal1 5\n";
        assertThat(check(SOUND.replace(last, "") + last))
                .singleElement()
                .asString()
                .contains("feedback out of place");
    }

    private List<String> check(String run) throws IOException {
        Map<String, String> journals = run.lines()
                .map(line -> line.split(" ", 2))
                .collect(Collectors.toMap(line -> line[0], line -> line[1].replace(' ', '\t') + "\n", String::concat));
        for (Map.Entry<String, String> journal : journals.entrySet()) {
            Files.writeString(folder.resolve(journal.getKey() + ".journal"), journal.getValue());
        }
        return Report.check(folder, QUOTA).breaches();
    }
}
