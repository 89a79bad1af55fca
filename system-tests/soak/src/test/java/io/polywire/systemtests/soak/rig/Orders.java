package io.polywire.systemtests.soak.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.testkit.ChildJvm;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.List;
import java.util.function.Function;

/** How a test talks to a child: a line of words, answered by a line that starts with the first of them. */
public final class Orders {
    private Orders() {}

    /** For the test: sends an order, and returns the answer. */
    public static String give(ChildJvm child, String... words) {
        child.send(String.join(" ", words));
        return child.awaitLine(words[0] + ": ");
    }

    /** For the child: answers orders. It halts when its input ends, as when the test has died, or an order fails. */
    public static void obey(Function<List<String>, Object> orders) {
        try {
            new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(line -> {
                List<String> words = List.of(line.split(" ", -1));
                System.out.println(words.get(0) + ": " + orders.apply(words));
            });
        } catch (RuntimeException | AssertionError e) {
            e.printStackTrace(System.err);
        }
        Runtime.getRuntime().halt(1);
    }
}
