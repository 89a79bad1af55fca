package io.polywire.docs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.execution.LocalExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;

/** Compiles a mix of declarations and statements, each in the scope of those before, and runs none of them. */
final class SnippetCompiler implements AutoCloseable {
    private static final List<String> IMPORTS = List.of(
            "java.nio.*",
            "java.nio.charset.*",
            "java.nio.file.*",
            "java.time.*",
            "java.util.*",
            "java.util.concurrent.*",
            "java.util.function.*",
            "com.fasterxml.jackson.core.type.TypeReference",
            "io.polywire.*");

    private final JShell shell =
            JShell.builder().executionEngine(new NoExecution(), Map.of()).build();

    SnippetCompiler() {
        shell.addToClasspath(System.getProperty("java.class.path"));
        IMPORTS.forEach(name -> shell.eval("import " + name + ";"));
    }

    /** Returns the faults. */
    List<String> compile(String code) {
        List<String> faults = new ArrayList<>();
        String rest = code;
        while (!rest.isBlank()) {
            SourceCodeAnalysis.CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
            if (next.completeness() == SourceCodeAnalysis.Completeness.EMPTY) {
                break;
            }
            if (next.source() == null) {
                faults.add("incomplete: " + rest);
                break;
            }
            shell.eval(next.source()).stream()
                    .filter(event -> event.causeSnippet() == null && event.status() != Snippet.Status.VALID)
                    .forEach(event -> faults.add(describe(event)));
            rest = next.remaining();
        }
        return faults;
    }

    private String describe(SnippetEvent event) {
        Stream<String> unresolved = event.snippet() instanceof DeclarationSnippet declaration
                ? shell.unresolvedDependencies(declaration)
                : Stream.of();
        Stream<String> errors =
                shell.diagnostics(event.snippet()).filter(Diag::isError).map(error -> error.getMessage(Locale.ROOT));
        return event.snippet().source().strip() + "\n  "
                + Stream.concat(errors, unresolved).toList();
    }

    @Override
    public void close() {
        shell.close();
    }

    private static final class NoExecution implements ExecutionControlProvider {
        @Override
        public String name() {
            return "none";
        }

        @Override
        public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
            return new LocalExecutionControl() {
                @Override
                public String invoke(String className, String methodName) {
                    return "";
                }

                @Override
                public String varValue(String className, String variableName) {
                    return "";
                }
            };
        }
    }
}
