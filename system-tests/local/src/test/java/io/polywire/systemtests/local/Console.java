package io.polywire.systemtests.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.InterfaceException;
import io.polywire.testkit.ChildJvm;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How tests talk to their child programs: a line with a command, answered by a line that starts with its name. */
final class Console {
    private Console() {}

    /** For the test: sends a command, and returns the answer. */
    static String ask(ChildJvm child, String command, Object... arguments) {
        tell(child, command, arguments);
        return answer(child, command);
    }

    static void tell(ChildJvm child, String command, Object... arguments) {
        child.send(Stream.concat(Stream.of(command), Stream.of(arguments).map(String::valueOf))
                .collect(Collectors.joining("\t")));
    }

    static String answer(ChildJvm child, String command) {
        return child.awaitLine(command + ": ");
    }

    /** For the child: answers commands until its input ends. The function gets the command and then its arguments. */
    static void obey(Function<List<String>, Object> commands) {
        new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(line -> {
            List<String> words = List.of(line.split("\t", -1));
            Object answer;
            try {
                answer = commands.apply(words);
            } catch (InterfaceException e) {
                answer = e.code() + " " + String.valueOf(e.getMessage()).replace('\n', ' ');
            }
            System.out.println(words.get(0) + ": " + answer);
        });
    }
}
