package io.polywire.grpc.internal.net;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.Setting;
import io.polywire.spi.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the PEM files that settings name. Netty would take a key of another certificate, and fail each handshake. */
final class Pem {
    private static final int MOST_BYTES = 4 << 20;

    private Pem() {}

    static List<X509Certificate> certificates(Settings settings, Setting<Path> setting) {
        List<X509Certificate> all = new ArrayList<>();
        try {
            for (byte[] der : blocks(settings, setting, "CERTIFICATE", "")) {
                all.add((X509Certificate)
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der)));
            }
        } catch (GeneralSecurityException e) {
            throw unusable(settings, setting, "holds a damaged certificate: " + e.getMessage());
        }
        return all;
    }

    /** Returns the key, once it has signed something that the certificate vouches for. */
    static PrivateKey key(Settings settings, Setting<Path> setting, X509Certificate certificate) {
        byte[] der = blocks(
                        settings,
                        setting,
                        "PRIVATE KEY",
                        "; 'openssl pkcs8 -topk8 -nocrypt' converts other keys to unencrypted PKCS #8")
                .get(0);
        PublicKey open = certificate.getPublicKey();
        try {
            PrivateKey key = KeyFactory.getInstance(open.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(der));
            if (belongTogether(key, open)) {
                return key;
            }
        } catch (GeneralSecurityException e) {
            throw unusable(settings, setting, "is not the certificate's key: " + e.getMessage());
        }
        throw unusable(settings, setting, "is not the certificate's key");
    }

    private static boolean belongTogether(PrivateKey key, PublicKey open) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(open);
        return signature.verify(signed);
    }

    private static List<byte[]> blocks(Settings settings, Setting<Path> setting, String label, String advice) {
        String begin = "-----BEGIN " + label + "-----";
        List<byte[]> blocks;
        try (InputStream file = Files.newInputStream(settings.get(setting))) {
            blocks = Pattern.compile(begin + "([^-]*)-----END")
                    .matcher(new String(file.readNBytes(MOST_BYTES), StandardCharsets.ISO_8859_1))
                    .results()
                    .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                    .toList();
        } catch (IOException | IllegalArgumentException e) {
            throw unusable(settings, setting, "cannot be read: " + e);
        }
        if (blocks.isEmpty()) {
            throw unusable(settings, setting, "holds no whole block that starts with " + begin + advice);
        }
        return blocks;
    }

    private static InterfaceException unusable(Settings settings, Setting<Path> setting, String fault) {
        return new InterfaceException(
                ErrorCode.FAILED_PRECONDITION, setting + " names " + settings.get(setting) + ", which " + fault);
    }
}
