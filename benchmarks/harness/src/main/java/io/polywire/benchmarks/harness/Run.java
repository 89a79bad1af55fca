package io.polywire.benchmarks.harness;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a case gets to work with.
 *
 * @param mainClass the suite's main class, which contenders' processes run too
 * @param options the command line
 * @param stage the case's own folder, and what closes after it
 * @param out where its figures go
 */
public record Run(Class<?> mainClass, Options options, Stage stage, PrintStream out) {
    /** Returns the command line of a JVM like this one, with these flags and then the user's. */
    public List<String> java(List<String> flags, String classPath, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(options.jvmFlags());
        command.addAll(List.of("-cp", classPath, main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }
}
