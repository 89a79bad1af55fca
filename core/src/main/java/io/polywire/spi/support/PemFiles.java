package io.polywire.spi.support;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.Setting;
import io.polywire.spi.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;

/**
 * Reads certificates and private keys for TLS. A key has no password, and is in PKCS #8 or in the older form of an RSA
 * or EC key. The text of an {@link IOException} says what is wrong with the file, and leaves naming it to the caller.
 */
public final class PemFiles {
    private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z ]+)-----([A-Za-z0-9+/=\\s]+)-----END");
    private static final int MAX_FILE = 4 << 20;
    private static final int DER_SEQUENCE = 0x30;
    private static final int DER_OCTET_STRING = 0x04;
    private static final int DER_LONG_LENGTH = 0x80;
    private static final byte[] DER_ZERO = {0x02, 0x01, 0x00};

    /**
     * One way to read a file.
     *
     * @param <T> what comes of it
     */
    @FunctionalInterface
    public interface Reading<T> {
        /** Reads the file. */
        T of(Path file) throws IOException;
    }

    private PemFiles() {}

    /**
     * Reads the file that a setting names.
     *
     * @throws InterfaceException naming the setting, if it is not set or its file is of no use
     */
    public static <T> T read(Settings settings, Setting<Path> setting, Reading<T> reading) {
        Path file = settings.get(setting);
        try {
            return reading.of(file);
        } catch (IOException e) {
            throw new InterfaceException(
                    ErrorCode.FAILED_PRECONDITION,
                    setting + " names " + Escaping.printable(file.toString()) + ", which cannot be used: "
                            + e.getMessage(),
                    e);
        }
    }

    /** Returns the file's certificates, of which there is at least one. */
    public static List<Certificate> certificates(Path file) throws IOException {
        List<Certificate> certificates = new ArrayList<>();
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            for (Matcher block = blocks(file); block.find(); ) {
                if (block.group(1).equals("CERTIFICATE")) {
                    certificates.add(factory.generateCertificate(new ByteArrayInputStream(body(block))));
                }
            }
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IOException("it holds a damaged certificate: " + e.getMessage(), e);
        }
        if (certificates.isEmpty()) {
            throw new IOException("it holds no whole block that starts with -----BEGIN CERTIFICATE-----");
        }
        return certificates;
    }

    /** Returns what trusts the file's certificates, and no others. */
    public static TrustManagerFactory trust(Path file) throws IOException {
        try {
            KeyStore store = emptyStore();
            for (Certificate authority : certificates(file)) {
                store.setCertificateEntry("authority-" + store.size(), authority);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            return trust;
        } catch (GeneralSecurityException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Returns what presents a chain. The key of another certificate is refused here, since it would fail each handshake. */
    public static KeyManagerFactory identity(Path keyFile, List<Certificate> chain) throws IOException {
        PublicKey publicKey = chain.get(0).getPublicKey();
        try {
            PrivateKey key = privateKey(keyFile, publicKey);
            if (!belongTogether(key, publicKey)) {
                throw new IOException("it is not the certificate's key");
            }
            KeyStore store = emptyStore();
            store.setKeyEntry("own", key, new char[0], chain.toArray(Certificate[]::new));
            KeyManagerFactory identity = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            identity.init(store, new char[0]);
            return identity;
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IOException("it is not the certificate's key: " + e.getMessage(), e);
        }
    }

    private static PrivateKey privateKey(Path file, PublicKey publicKey) throws IOException, GeneralSecurityException {
        for (Matcher block = blocks(file); block.find(); ) {
            byte[] pkcs8 = switch (block.group(1)) {
                case "PRIVATE KEY" -> body(block);
                case "RSA PRIVATE KEY", "EC PRIVATE KEY" -> toPkcs8(body(block), publicKey);
                default -> null;
            };
            if (pkcs8 != null) {
                return KeyFactory.getInstance(publicKey.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
            }
        }
        throw new IOException(
                "it holds no PEM private key without a password; 'openssl pkcs8 -topk8 -nocrypt' converts one to plain PKCS #8");
    }

    /** A key of a kind that needs parameters to sign, such as RSASSA-PSS, is taken on trust. */
    private static boolean belongTogether(PrivateKey key, PublicKey publicKey) throws GeneralSecurityException {
        String algorithm = switch (key.getAlgorithm()) {
            case "RSA" -> "SHA256withRSA";
            case "EC" -> "SHA256withECDSA";
            case "EdDSA" -> "EdDSA";
            default -> null;
        };
        if (algorithm == null) {
            return true;
        }
        Signature signature = Signature.getInstance(algorithm);
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(publicKey);
        return signature.verify(signed);
    }

    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        // It never leaves memory, and PKCS #12 would spend a long time deriving a key to protect it.
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    private static Matcher blocks(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return BLOCK.matcher(new String(in.readNBytes(MAX_FILE), StandardCharsets.ISO_8859_1));
        } catch (NoSuchFileException e) {
            throw new IOException("no such file", e);
        } catch (AccessDeniedException e) {
            throw new IOException("permission denied", e);
        }
    }

    private static byte[] body(Matcher block) {
        return Base64.getMimeDecoder().decode(block.group(2));
    }

    /** PKCS#8 is the older form after a version and an algorithm identifier, which the public key starts with too. */
    private static byte[] toPkcs8(byte[] key, PublicKey publicKey) {
        byte[] info = publicKey.getEncoded();
        int start = 2 + ((info[1] & DER_LONG_LENGTH) == 0 ? 0 : info[1] & 0x7f);
        byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + (info[start + 1] & 0xff));
        return der(DER_SEQUENCE, DER_ZERO, algorithm, der(DER_OCTET_STRING, key));
    }

    private static byte[] der(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        var out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 0xff) {
            out.write(DER_LONG_LENGTH | 2);
            out.write(length >> 8);
        } else if (length >= DER_LONG_LENGTH) {
            out.write(DER_LONG_LENGTH | 1);
        }
        out.write(length);
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
