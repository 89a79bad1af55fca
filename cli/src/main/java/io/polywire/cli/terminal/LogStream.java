package io.polywire.cli.terminal;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Takes the place of {@code System.err}, since the logs of libraries quote peers too. */
public final class LogStream extends OutputStream {
    private static final int LONGEST_LINE = 1 << 16;

    private final Terminal terminal;

    // Guarded by this.
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    public LogStream(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public synchronized void write(int b) {
        if (b != '\n') {
            line.write(b == '\t' ? ' ' : b);
        }
        if (b == '\n' || line.size() >= LONGEST_LINE) {
            terminal.note(line.toString(StandardCharsets.UTF_8));
            line.reset();
        }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        for (int i = 0; i < length; i++) {
            write(bytes[offset + i]);
        }
    }
}
