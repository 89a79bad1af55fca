package io.polywire.benchmarks.harness;

import java.io.File;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Runs cases as the command line asks. A contender's processes run the suite's main class again, to find the same
 * contender there, so {@code main} must do nothing but build the suite and call {@link #runAndExit}.
 */
public final class Suite {
    static final String WORKER = "--worker";

    private final Class<?> mainClass;
    private final Map<String, Case> cases = new LinkedHashMap<>();

    /** Makes a suite for the class whose {@code main} method builds it. */
    public Suite(Class<?> mainClass, Case... cases) {
        this.mainClass = mainClass;
        for (Case each : cases) {
            if (this.cases.put(each.name(), each) != null) {
                throw new IllegalArgumentException("Two cases are named " + each.name());
            }
        }
    }

    /** Runs and ends the JVM: with 0 if every case ran, whether or not it met its targets; with 2 on a bad argument. */
    public void runAndExit(String... arguments) {
        int status = 0;
        try {
            if (arguments.length > 0 && arguments[0].equals(WORKER)) {
                Contender contender = ((Comparison) named(arguments[1])).contenderNamed(arguments[2]);
                Worker.run(contender, Side.valueOf(arguments[3]), Path.of(arguments[4]));
            } else if (List.of(arguments).contains("--help")) {
                System.out.println(help());
            } else {
                run(System.out, arguments);
            }
        } catch (UsageException e) {
            System.err.println(e.getMessage() + "\n" + help());
            status = 2;
        } catch (Exception | LinkageError e) {
            e.printStackTrace(System.err);
            status = 1;
        }
        System.exit(status);
    }

    /** Runs the cases that the arguments choose, prints their figures, and returns those that have a target. */
    public List<Verdict> run(PrintStream out, String... arguments) throws Exception {
        Options options = Options.parse(arguments);
        List<Case> chosen = options.cases().isEmpty()
                ? List.copyOf(cases.values())
                : options.cases().stream().map(this::named).toList();
        for (String contender : options.contenders()) {
            if (chosen.stream()
                    .noneMatch(each ->
                            each instanceof Comparison c && c.contenderNames().contains(contender))) {
                throw new UsageException("No chosen case has a contender named " + contender);
            }
        }
        out.printf(
                "Java %s, %s %s, %d cores%n",
                Runtime.version(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors());
        List<Verdict> all = new ArrayList<>();
        for (Case each : chosen) {
            out.printf("%n%s: %s%n", each.name(), each.title());
            List<Verdict> verdicts = runInFreshFolder(each, options, out);
            verdicts.forEach(verdict -> out.println(verdict.line()));
            all.addAll(verdicts);
        }
        out.printf("%n%d of %d targets met%n", all.stream().filter(Verdict::met).count(), all.size());
        return all;
    }

    private List<Verdict> runInFreshFolder(Case each, Options options, PrintStream out) throws Exception {
        Path folder = Files.createTempDirectory("pwb");
        // A suspended process would notice neither Ctrl-C nor the end of its input.
        Thread onSignal = new Thread(() -> {
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            delete(folder.toFile());
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        try (Stage stage = new Stage(folder)) {
            return each.run(new Run(mainClass, options, stage, out));
        } finally {
            delete(folder.toFile());
            Runtime.getRuntime().removeShutdownHook(onSignal);
        }
    }

    private static void delete(File file) {
        File[] contents = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (contents != null) {
            Stream.of(contents).forEach(Suite::delete);
        }
        file.delete();
    }

    private Case named(String name) {
        Case found = cases.get(name);
        if (found == null) {
            throw new UsageException("There is no case named " + name);
        }
        return found;
    }

    private String help() {
        StringBuilder text = new StringBuilder(Options.USAGE).append("\nCases:");
        for (Case each : cases.values()) {
            text.append(String.format("%n  %-13s %s", each.name(), each.title()));
            if (each instanceof Comparison comparison) {
                text.append(' ').append(comparison.contenderNames());
            }
        }
        return text.toString();
    }
}
