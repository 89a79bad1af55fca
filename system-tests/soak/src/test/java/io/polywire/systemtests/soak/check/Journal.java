package io.polywire.systemtests.soak.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What one process did, in a file. Each line is one unbuffered write, so a kill loses none. Thread-safe. */
public final class Journal implements AutoCloseable {
    private static final String SUFFIX = ".journal";

    private final String process;
    private final OutputStream file;

    public Journal(Path folder, String process) throws IOException {
        this.process = process;
        // Unlike a channel, this stream survives an interrupt of its writer.
        this.file = new FileOutputStream(folder.resolve(process + SUFFIX).toFile());
    }

    public String process() {
        return process;
    }

    public synchronized void note(Entry.Kind kind, String lane, String subject, Object... details) {
        List<String> texts = Stream.of(details).map(String::valueOf).toList();
        try {
            file.write(new Entry(process, System.currentTimeMillis(), kind, lane, subject, texts)
                    .line()
                    .getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads each journal of a folder in turn. A last line without its end was torn by a kill, and is left out. */
    static void readAll(Path folder, Consumer<Entry> reader) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(each -> each.toString().endsWith(SUFFIX))
                    .sorted()
                    .toList()) {
                String process = file.getFileName().toString().replace(SUFFIX, "");
                String text = new String(Files.readAllBytes(file), UTF_8);
                for (int start = 0, end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
                    reader.accept(Entry.parse(process, text.substring(start, end)));
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
