package io.polywire.spi.support;

import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PublicKey;
import java.security.cert.Certificate;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** A PEM file, as certificates to trust and as a private key. */
public final class PemTarget implements Target {
    /** Where the older form of a P-256 key starts within its PKCS #8 form. */
    private static final int SEC1_OFFSET = 28;

    private final Path file;
    private final KeyPair keys;

    public PemTarget(Path folder) throws GeneralSecurityException {
        file = folder.resolve("input.pem");
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        keys = generator.generateKeyPair();
    }

    @Override
    public List<byte[]> seeds() throws GeneralSecurityException {
        TrustManagerFactory system = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        system.init((KeyStore) null);
        Certificate authority = ((X509TrustManager) system.getTrustManagers()[0]).getAcceptedIssuers()[0];
        byte[] key = keys.getPrivate().getEncoded();
        return List.of(
                pem("CERTIFICATE", authority.getEncoded()),
                pem("PRIVATE KEY", key),
                pem("EC PRIVATE KEY", Arrays.copyOfRange(key, SEC1_OFFSET, key.length)));
    }

    private static byte[] pem(String label, byte[] der) {
        return Seeds.utf8("-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
                .formatted(label, Base64.getMimeEncoder().encodeToString(der)));
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        Files.write(file, input);
        boolean trusted = reads(PemFiles::trust);
        return reads(key -> PemFiles.identity(key, List.of(new BareCertificate(keys.getPublic())))) || trusted;
    }

    private boolean reads(PemFiles.Reading<?> reading) {
        try {
            reading.of(file);
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    /** The JDK has no API that makes a real one. */
    @SuppressWarnings("serial") // It is never stored.
    private static final class BareCertificate extends Certificate {
        private final PublicKey key;

        BareCertificate(PublicKey key) {
            super("bare");
            this.key = key;
        }

        @Override
        public PublicKey getPublicKey() {
            return key;
        }

        @Override
        public byte[] getEncoded() {
            return key.getEncoded();
        }

        @Override
        public void verify(PublicKey signer) {
            throw new UnsupportedOperationException("it is not signed");
        }

        @Override
        public void verify(PublicKey signer, String provider) {
            verify(signer);
        }

        @Override
        public String toString() {
            return key.toString();
        }
    }
}
