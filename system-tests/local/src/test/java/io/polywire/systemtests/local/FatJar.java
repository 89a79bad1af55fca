package io.polywire.systemtests.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;

/** Merges a class path into one jar as shading plugins do: service lists are joined, and modules are dissolved. */
final class FatJar {
    private static final String SERVICES = "META-INF/services/";

    private final Map<String, byte[]> entries = new TreeMap<>();

    FatJar addAll(List<Path> classPath) throws IOException {
        for (Path entry : classPath) {
            if (Files.isDirectory(entry)) {
                addTree(entry);
            } else {
                try (FileSystem jar = FileSystems.newFileSystem(entry)) {
                    addTree(jar.getPath("/"));
                }
            }
        }
        return this;
    }

    FatJar addService(Class<?> service, String provider) {
        add(SERVICES + service.getName(), provider.getBytes(UTF_8));
        return this;
    }

    FatJar remove(Class<?> type) {
        Objects.requireNonNull(entries.remove(type.getName().replace('.', '/') + ".class"));
        return this;
    }

    void write(Path file) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            jar.setLevel(0);
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
    }

    private void addTree(Path root) throws IOException {
        try (Stream<Path> tree = Files.walk(root)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                add(root.relativize(file).toString(), Files.readAllBytes(file));
            }
        }
    }

    private void add(String name, byte[] content) {
        if (name.startsWith(SERVICES)) {
            entries.merge(
                    name,
                    content,
                    (first, second) -> (new String(first, UTF_8) + "\n" + new String(second, UTF_8)).getBytes(UTF_8));
        } else if (!name.endsWith("module-info.class") && !name.equals(JarFile.MANIFEST_NAME)) {
            entries.putIfAbsent(name, content);
        }
    }
}
