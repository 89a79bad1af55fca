package io.polywire.cli.terminal;

import com.fasterxml.jackson.databind.JsonNode;
import io.polywire.spi.support.Escaping;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.util.List;

/** The three standard streams. Each line is written whole, with its control characters spelt out. Thread-safe. */
public final class Terminal {
    /** A longer cell pushes only its own row out of line. */
    private static final int WIDEST_COLUMN = 48;

    private final Reader in;
    private final PrintWriter out;
    private final PrintWriter err;

    public Terminal(Reader in, Writer out, Writer err) {
        this.in = in;
        this.out = new PrintWriter(out, true);
        this.err = new PrintWriter(err, true);
    }

    /** Prints a line of the result. Returns false once nobody reads, as after {@code | head}. */
    public boolean print(String line) {
        out.println(Escaping.printable(line));
        return !out.checkError();
    }

    /** Prints a line of JSON. What is spelt out in it can only be inside a string, so it stays the same JSON. */
    public boolean print(JsonNode json) {
        return print(json.toString());
    }

    /** Prints a remark that is not part of the result. */
    public void note(String text) {
        // Core indents the further lines of a message. Any other line break could pass for a line of ours.
        for (String line : text.split("\n(?=  )", -1)) {
            err.println(Escaping.printable(line));
        }
    }

    /** Prints rows with their columns aligned. */
    public void printTable(String indent, List<List<String>> rows) {
        List<List<String>> safe = rows.stream()
                .map(row -> row.stream().map(Escaping::printable).toList())
                .toList();
        int[] widths = new int[safe.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : safe) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], Math.min(row.get(i).length(), WIDEST_COLUMN));
            }
        }
        for (List<String> row : safe) {
            StringBuilder line = new StringBuilder(indent);
            for (int i = 0; i < row.size(); i++) {
                line.append(row.get(i))
                        .append(" ".repeat(Math.max(0, widths[i] - row.get(i).length()) + 2));
            }
            print(line.toString().stripTrailing());
        }
    }

    /** Starts reading the standard input. */
    public Input input() {
        return new Input(in);
    }

    /** Returns the standard output itself, for text that no peer has a part in. */
    public PrintWriter helpOutput() {
        return out;
    }
}
