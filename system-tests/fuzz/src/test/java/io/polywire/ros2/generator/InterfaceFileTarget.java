package io.polywire.ros2.generator;

import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A {@code .msg}, {@code .srv} or {@code .action} file, from its bytes to its Java source, which is ASCII. */
public final class InterfaceFileTarget implements Target {
    private static final List<Kind> KINDS = List.of(Kind.MESSAGE, Kind.SERVICE, Kind.ACTION);
    private static final List<String> SAMPLES =
            List.of("msg/Scalars.msg", "msg/Arrays.msg", "msg/Nothing.msg", "srv/Move.srv", "action/Dock.action");

    private final Path file;

    public InterfaceFileTarget(Path folder) {
        file = folder.resolve("interface");
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (String sample : SAMPLES) {
            seeds.add(Pieces.choosing(
                    KINDS.indexOf(Kind.of(Path.of(sample)).orElseThrow()),
                    Seeds.resource("ros2/generator/sample_robot/" + sample)));
        }
        return seeds;
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        String text;
        try {
            text = SourceText.read(Files.write(file, Pieces.rest(input)));
        } catch (SyntaxException refused) {
            return false;
        }
        List<Problem> problems = new ArrayList<>();
        var index = new TypeIndex("", problems);
        for (String neighbour : List.of("Scalars", "Arrays", "Nothing")) {
            index.add(InterfaceParser.parse(file, new TypeName("sample_robot", Kind.MESSAGE, neighbour), "", problems));
        }
        var name = new TypeName("sample_robot", KINDS.get(Pieces.choice(input) % KINDS.size()), "Sample");
        InterfaceFile parsed = InterfaceParser.parse(file, name, text, problems);
        index.add(parsed);
        index.checkReferences();
        for (Problem problem : problems) {
            Oracle.require(problem.line() > 0, "a fault names its line");
            Oracle.printable(problem.toString());
        }
        if (problems.isEmpty()) {
            Oracle.require(
                    JavaSource.of(parsed, index).chars().allMatch(c -> c == '\n' || (c >= ' ' && c <= '~')),
                    "the source is printable ASCII");
        }
        return problems.isEmpty();
    }
}
