package io.polywire.zenoh.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.Base64;

/** A self-signed certificate for 127.0.0.1 and its key, made with the JDK's keytool. */
record Certificates(Path certificate, Path key) {
    private static final String PASSWORD = "for-a-test";

    /** Where the older form of a 2048-bit RSA key starts within its PKCS#8 form. */
    private static final int PKCS1_OFFSET = 26;

    /** An RSA key is written in the older form that Zenoh's guide produces, an EC key in PKCS#8. */
    static Certificates create(Path folder, String name, String algorithm) throws Exception {
        Path store = folder.resolve(name + ".p12");
        boolean rsa = algorithm.equals("RSA");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        "-genkeypair",
                        "-keyalg",
                        algorithm,
                        "-keysize",
                        rsa ? "2048" : "256",
                        "-dname",
                        "CN=" + name,
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        PASSWORD)
                .redirectErrorStream(true)
                .start();
        byte[] output = keytool.getInputStream().readAllBytes();
        assertThat(keytool.waitFor()).as(new String(output, UTF_8)).isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
        byte[] key = keys.getKey("mykey", PASSWORD.toCharArray()).getEncoded();
        return new Certificates(
                pem(
                        folder.resolve(name + ".pem"),
                        "CERTIFICATE",
                        keys.getCertificate("mykey").getEncoded()),
                rsa
                        ? pem(
                                folder.resolve(name + ".key"),
                                "RSA PRIVATE KEY",
                                Arrays.copyOfRange(key, PKCS1_OFFSET, key.length))
                        : pem(folder.resolve(name + ".key"), "PRIVATE KEY", key));
    }

    private static Path pem(Path file, String label, byte[] der) throws Exception {
        String body = Base64.getMimeEncoder().encodeToString(der);
        return Files.writeString(
                file, "-----BEGIN " + label + "-----\r\n" + body + "\r\n-----END " + label + "-----\r\n");
    }

    String listenOptions() {
        return "listen_certificate_file=" + certificate + ";listen_private_key_file=" + key;
    }

    String connectOptions() {
        return "connect_certificate_file=" + certificate + ";connect_private_key_file=" + key;
    }

    String trustOption() {
        return "root_ca_certificate_file=" + certificate;
    }
}
