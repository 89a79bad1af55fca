package io.polywire.testbrokers;

import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * PEM files for one test, made with {@code openssl}.
 *
 * @param authority a new certificate authority
 * @param certificate signed by it, for the address 127.0.0.1; a server and a client can both present it
 * @param key that certificate's key
 */
public record Certificates(Path authority, Path certificate, Path key) {
    /** Makes them in a folder, with file names that start with this word. */
    public static Certificates create(Path directory, String name) {
        Certificates files = new Certificates(
                directory.resolve(name + "-ca.pem"),
                directory.resolve(name + ".pem"),
                directory.resolve(name + ".key"));
        Path authorityKey = directory.resolve(name + "-ca.key");
        request(files.authority, authorityKey, "/CN=" + name + " authority");
        request(
                files.certificate,
                files.key,
                "/CN=" + name,
                "-CA",
                files.authority.toString(),
                "-CAkey",
                authorityKey.toString(),
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-addext",
                "basicConstraints=CA:FALSE");
        return files;
    }

    private static void request(Path certificate, Path key, String subject, String... more) {
        Stream<String> usual = Stream.of(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "ec",
                "-pkeyopt",
                "ec_paramgen_curve:prime256v1",
                "-nodes",
                "-days",
                "2",
                "-out",
                certificate.toString(),
                "-keyout",
                key.toString(),
                "-subj",
                subject);
        Programs.run(Stream.concat(usual, Stream.of(more)).toArray(String[]::new));
    }
}
