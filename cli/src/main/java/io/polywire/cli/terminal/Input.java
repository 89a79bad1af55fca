package io.polywire.cli.terminal;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;

/** Lines of the standard input. A thread of its own reads them, because Ctrl-C cannot end a read. */
public final class Input {
    private static final int MAX_CHARACTERS = 64 << 20;
    private static final String BYTE_ORDER_MARK = String.valueOf((char) 0xFEFF);

    /** Each gives the next line, gives nothing at the end, or throws. */
    private final BlockingQueue<Supplier<Optional<String>>> lines = new LinkedBlockingQueue<>(1);

    Input(Reader in) {
        Thread reader = new Thread(() -> read(new BufferedReader(in)), "polywire-input");
        reader.setDaemon(true);
        reader.start();
    }

    /** Waits for the next line; empty at the end. */
    public Optional<String> next() throws InterruptedException {
        return lines.take().get().map(line -> line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line);
    }

    /** Waits for the whole input. */
    public String all() throws InterruptedException {
        StringBuilder all = new StringBuilder();
        for (Optional<String> line = next(); line.isPresent(); line = next()) {
            checkLength(all.append(line.get()).append('\n'));
        }
        return all.toString();
    }

    private void read(Reader in) {
        try {
            try {
                StringBuilder line = new StringBuilder();
                for (int c = in.read(); c >= 0 || !line.isEmpty(); c = c < 0 ? c : in.read()) {
                    if (c < 0 || c == '\n') {
                        Optional<String> whole = Optional.of(line.toString());
                        lines.put(() -> whole);
                        line.setLength(0);
                    } else {
                        checkLength(line.append((char) c));
                    }
                }
                lines.put(Optional::empty);
            } catch (IOException | InterfaceException e) {
                String cause = e instanceof CharacterCodingException ? "it is not UTF-8" : e.getMessage();
                lines.put(() -> {
                    throw new InterfaceException(ErrorCode.INVALID_ARGUMENT, "Cannot read the input: " + cause, e);
                });
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void checkLength(StringBuilder text) {
        if (text.length() > MAX_CHARACTERS) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT, "a message may have at most " + MAX_CHARACTERS + " characters");
        }
    }
}
