package io.polywire.spi.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What a {@link SocketDirectory} held at its last scan, by interface. Guarded by the directory's lock. */
final class SocketListing {
    /**
     * A change in the same tick of the file system's clock as the one before leaves the folder's time as it was. So the
     * folder is read again at the next poll, and once more after this long, which outlasts the coarsest such clock.
     */
    private static final long SETTLE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** The usual tick of that clock on Linux, with a margin. */
    private static final long CLOCK_TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final Path folder;
    private final SocketNames names;
    private final Map<String, SocketNames.Parsed> files = new HashMap<>();
    private final Map<String, List<SocketDirectory.Entry>> groups = new HashMap<>();
    private @Nullable Object version;
    private boolean settling;
    private boolean settled;
    private long changedAt;
    private long scannedAt;

    SocketListing(Path folder, SocketNames names) {
        this.folder = folder;
        this.names = names;
    }

    /** Returns whether the folder's time has changed since the last scan. */
    boolean isStale() {
        return !currentVersion().equals(version);
    }

    /** Returns whether a scan is due although the folder's time is as it was. */
    boolean isInDoubt() {
        return settling || (!settled && System.nanoTime() - changedAt > SETTLE_NANOS);
    }

    /** Returns whether a file may have been made so soon after the last change that neither scan nor time shows it. */
    boolean mayLackNewFiles() {
        return scannedAt - changedAt < CLOCK_TICK_NANOS || isStale();
    }

    /** Reads the folder, and returns the groups that changed. A folder that cannot be read counts as empty. */
    Set<String> scan() {
        Object now = currentVersion();
        settling = !now.equals(version);
        version = now;
        scannedAt = System.nanoTime();
        changedAt = settling ? scannedAt : changedAt;
        settled = scannedAt - changedAt > SETTLE_NANOS;
        String[] listed = folder.toFile().list();
        Set<String> present = listed == null ? Set.of() : new HashSet<>(Arrays.asList(listed));
        Set<String> changed = new HashSet<>();
        for (Iterator<Map.Entry<String, SocketNames.Parsed>> each =
                        files.entrySet().iterator();
                each.hasNext(); ) {
            Map.Entry<String, SocketNames.Parsed> file = each.next();
            if (!present.contains(file.getKey())) {
                update(file.getKey(), file.getValue(), false);
                changed.add(file.getValue().group());
                each.remove();
            }
        }
        for (String name : present) {
            if (!files.containsKey(name)) {
                names.parse(name).ifPresent(parsed -> {
                    files.put(name, parsed);
                    update(name, parsed, true);
                    changed.add(parsed.group());
                });
            }
        }
        return changed;
    }

    private void update(String name, SocketNames.Parsed parsed, boolean present) {
        SocketDirectory.Entry entry = new SocketDirectory.Entry(folder.resolve(name), parsed.tag());
        List<SocketDirectory.Entry> entries = new ArrayList<>(entries(parsed.group()));
        if (present) {
            entries.add(entry);
        } else {
            entries.remove(entry);
        }
        groups.compute(parsed.group(), (group, before) -> entries.isEmpty() ? null : List.copyOf(entries));
    }

    List<SocketDirectory.Entry> entries(String group) {
        return groups.getOrDefault(group, List.of());
    }

    boolean contains(String fileName) {
        return files.containsKey(fileName);
    }

    List<Path> paths(boolean ofFactories) {
        return files.entrySet().stream()
                .filter(file -> file.getValue().isFactory() == ofFactories)
                .map(file -> folder.resolve(file.getKey()))
                .toList();
    }

    private Object currentVersion() {
        try {
            return Files.getLastModifiedTime(folder);
        } catch (IOException e) {
            return "missing";
        }
    }
}
