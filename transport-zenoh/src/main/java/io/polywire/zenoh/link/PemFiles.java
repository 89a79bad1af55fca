package io.polywire.zenoh.link;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads certificates and private keys in the PEM forms that Zenoh takes. */
final class PemFiles {
    private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z ]+)-----([A-Za-z0-9+/=\\s]+)-----END");
    private static final int MAX_FILE = 4 << 20;

    private static final int DER_SEQUENCE = 0x30;
    private static final int DER_OCTET_STRING = 0x04;
    private static final int DER_LONG_LENGTH = 0x80;
    private static final byte[] DER_ZERO = {0x02, 0x01, 0x00};

    private PemFiles() {}

    static List<Certificate> certificates(Path file) throws IOException, GeneralSecurityException {
        var factory = CertificateFactory.getInstance("X.509");
        var certificates = new ArrayList<Certificate>();
        for (Matcher block = blocks(file); block.find(); ) {
            if (block.group(1).equals("CERTIFICATE")) {
                certificates.add(factory.generateCertificate(new ByteArrayInputStream(body(block))));
            }
        }
        if (certificates.isEmpty()) {
            throw new CertificateException("it holds no PEM certificate");
        }
        return certificates;
    }

    /** Reads the private half of a key, in PKCS#8 or in the older forms of RSA and EC keys. */
    static PrivateKey privateKey(Path file, PublicKey publicKey) throws IOException, GeneralSecurityException {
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
        throw new InvalidKeySpecException("it holds no PEM private key without a password");
    }

    private static Matcher blocks(Path file) throws IOException {
        try (var in = Files.newInputStream(file)) {
            return BLOCK.matcher(new String(in.readNBytes(MAX_FILE), StandardCharsets.ISO_8859_1));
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
