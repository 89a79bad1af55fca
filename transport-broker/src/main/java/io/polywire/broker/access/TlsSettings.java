package io.polywire.broker.access;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.Setting;
import io.polywire.spi.SettingValues;
import io.polywire.spi.Settings;
import io.polywire.spi.support.Escaping;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;

/** One transport's settings for TLS, which name PEM files. Immutable. */
public final class TlsSettings {
    private static final int MAX_FILE = 4 << 20;
    private static final Pattern PRIVATE_KEY =
            Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END PRIVATE KEY-----");

    private interface Parser<T> {
        T parse(byte[] file) throws GeneralSecurityException, IOException;
    }

    private final Setting<Path> authorities;
    private final Setting<Path> certificate;
    private final Setting<Path> key;

    /** Declares {@code tls_ca}, {@code tls_cert} and {@code tls_key} for the transport with this id. */
    public TlsSettings(String id) {
        authorities =
                Setting.of(id + ".tls_ca", "a PEM file of the certificate authorities to trust", SettingValues::path);
        certificate = Setting.of(id + ".tls_cert", "a PEM file of the client's certificate", SettingValues::path);
        key = Setting.of(id + ".tls_key", "a PEM file of the client's private key", SettingValues::path);
    }

    /** Returns the three settings. */
    public List<Setting<?>> all() {
        return List.of(authorities, certificate, key);
    }

    /**
     * Reads the files.
     *
     * @param secure whether the URI asks for TLS
     * @return empty if it does not
     * @throws InterfaceException naming the setting, if a file is unusable or would go unused
     */
    public Optional<Tls> load(Settings settings, boolean secure) {
        if (!secure) {
            for (Setting<?> setting : all()) {
                if (settings.find(setting).isPresent()) {
                    throw new InterfaceException(
                            ErrorCode.INVALID_ARGUMENT,
                            setting + " is set, but the scheme of the URI is not one with TLS");
                }
            }
            return Optional.empty();
        }
        boolean presents =
                settings.find(certificate).isPresent() || settings.find(key).isPresent();
        return Optional.of(new Tls(
                settings.find(authorities).map(file -> read(settings, authorities, TlsSettings::trusting)),
                presents ? Optional.of(identity(settings)) : Optional.empty()));
    }

    private KeyManagerFactory identity(Settings settings) {
        List<Certificate> chain = read(settings, certificate, TlsSettings::certificates);
        return read(settings, key, file -> presenting(chain, file));
    }

    private static <T> T read(Settings settings, Setting<Path> setting, Parser<T> parser) {
        Path path = settings.get(setting);
        try (InputStream in = Files.newInputStream(path)) {
            return parser.parse(in.readNBytes(MAX_FILE));
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            String cause = e instanceof NoSuchFileException ? "there is no such file" : e.toString();
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    setting + " names " + Escaping.printable(path.toString()) + ", which cannot be used: " + cause,
                    e);
        }
    }

    private static List<Certificate> certificates(byte[] file) throws CertificateException {
        // The JDK skips text before a certificate only if a line break ends it, which a byte order mark does not.
        int start = Math.max(0, new String(file, StandardCharsets.ISO_8859_1).indexOf("-----BEGIN CERTIFICATE"));
        List<Certificate> found = List.copyOf(CertificateFactory.getInstance("X.509")
                .generateCertificates(new ByteArrayInputStream(file, start, file.length - start)));
        if (found.isEmpty()) {
            throw new CertificateException("it holds no certificate");
        }
        return found;
    }

    private static TrustManagerFactory trusting(byte[] file) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (Certificate authority : certificates(file)) {
            store.setCertificateEntry("authority-" + store.size(), authority);
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        return trust;
    }

    private static KeyManagerFactory presenting(List<Certificate> chain, byte[] keyFile)
            throws GeneralSecurityException, IOException {
        Matcher pem = PRIVATE_KEY.matcher(new String(keyFile, StandardCharsets.ISO_8859_1));
        if (!pem.find()) {
            throw new IOException("it holds no unencrypted PKCS #8 key; convert it with openssl pkcs8 -topk8 -nocrypt");
        }
        PrivateKey privateKey = KeyFactory.getInstance(
                        chain.get(0).getPublicKey().getAlgorithm())
                .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
        KeyStore store = emptyStore();
        store.setKeyEntry("client", privateKey, new char[0], chain.toArray(new Certificate[0]));
        KeyManagerFactory identity = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        identity.init(store, new char[0]);
        return identity;
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        return store;
    }
}
