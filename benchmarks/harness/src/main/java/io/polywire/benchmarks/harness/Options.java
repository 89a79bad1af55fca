package io.polywire.benchmarks.harness;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A suite's command line, as {@link #USAGE} describes it. */
public record Options(
        List<String> cases,
        Set<String> contenders,
        Duration measure,
        Duration warmUp,
        Optional<Path> histograms,
        List<String> jvmFlags) {
    static final String USAGE = """
            Arguments: [CASE...] [OPTION...]   (all cases, if none is named)
              --seconds S   measure each contender for S seconds (default 5)
              --warmup S    warm each contender up until its compiler rests, for at most S seconds (default 20)
              --only A,B    run only these contenders
              --out DIR     write each latency histogram to DIR/CASE-CONTENDER.hgrm, in microseconds
              --jvm FLAG    give the contenders' JVMs a flag, such as -Dpolywire.spin=0; may be repeated
              --help        show this""";

    static Options parse(String... arguments) {
        List<String> cases = new ArrayList<>();
        Set<String> contenders = new HashSet<>();
        Duration measure = Duration.ofSeconds(5);
        Duration warmUp = Duration.ofSeconds(20);
        Optional<Path> histograms = Optional.empty();
        List<String> jvmFlags = new ArrayList<>();
        Deque<String> rest = new ArrayDeque<>(List.of(arguments));
        while (!rest.isEmpty()) {
            String word = rest.pop();
            switch (word) {
                case "--seconds" -> measure = seconds(word, value(word, rest));
                case "--warmup" -> warmUp = seconds(word, value(word, rest));
                case "--only" -> contenders.addAll(List.of(value(word, rest).split(",", -1)));
                case "--out" -> histograms = Optional.of(Path.of(value(word, rest)));
                case "--jvm" -> jvmFlags.add(value(word, rest));
                default -> {
                    if (word.startsWith("-")) {
                        throw new UsageException("There is no option " + word);
                    }
                    cases.add(word);
                }
            }
        }
        return new Options(cases, contenders, measure, warmUp, histograms, jvmFlags);
    }

    boolean includes(String contender) {
        return contenders.isEmpty() || contenders.contains(contender);
    }

    private static String value(String option, Deque<String> rest) {
        if (rest.isEmpty()) {
            throw new UsageException(option + " needs a value");
        }
        return rest.pop();
    }

    private static Duration seconds(String option, String text) {
        long millis = text.matches("\\d+(\\.\\d+)?") ? Math.round(Double.parseDouble(text) * 1000) : 0;
        if (millis == 0) {
            throw new UsageException(option + " needs a positive number of seconds, not " + text);
        }
        return Duration.ofMillis(millis);
    }
}
