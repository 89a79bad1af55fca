package io.polywire.zenoh.link;

import io.polywire.zenoh.session.SetupException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Makes TLS engines from the options of a {@code tls/} endpoint, which have the names that Zenoh gives them. */
final class TlsSetup {
    private static final String ROOT_CA = "root_ca_certificate_file";
    private static final String LISTEN_CERTIFICATE = "listen_certificate_file";
    private static final String LISTEN_KEY = "listen_private_key_file";
    private static final String CONNECT_CERTIFICATE = "connect_certificate_file";
    private static final String CONNECT_KEY = "connect_private_key_file";
    private static final String MUTUAL = "enable_mtls";
    private static final String VERIFY_NAME = "verify_name_on_connect";

    static final List<String> FLAGS = List.of(MUTUAL, VERIFY_NAME);
    static final List<String> OPTIONS =
            List.of(ROOT_CA, LISTEN_CERTIFICATE, LISTEN_KEY, CONNECT_CERTIFICATE, CONNECT_KEY, MUTUAL, VERIFY_NAME);

    private final Locator locator;
    private final boolean listening;
    private final boolean mutual;
    private final SSLContext context;

    /** Reads the endpoint's files. */
    TlsSetup(Locator locator, boolean listening) throws IOException {
        this.locator = locator;
        this.listening = listening;
        this.mutual = Boolean.parseBoolean(locator.options().get(MUTUAL));
        try {
            context = SSLContext.getInstance("TLS");
            context.init(keys(), trust(), null);
        } catch (GeneralSecurityException e) {
            throw new SetupException("cannot set up TLS: " + e.getMessage());
        }
    }

    SSLEngine newEngine() {
        SSLEngine engine =
                listening ? context.createSSLEngine() : context.createSSLEngine(locator.host(), locator.port());
        engine.setUseClientMode(!listening);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        if (listening) {
            parameters.setNeedClientAuth(mutual);
        } else if (Boolean.parseBoolean(locator.options().getOrDefault(VERIFY_NAME, "true"))) {
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
        }
        engine.setSSLParameters(parameters);
        return engine;
    }

    private KeyManager @Nullable [] keys() throws IOException, GeneralSecurityException {
        if (!listening && !mutual && !locator.options().containsKey(CONNECT_CERTIFICATE)) {
            return null;
        }
        List<Certificate> chain = read(listening ? LISTEN_CERTIFICATE : CONNECT_CERTIFICATE, PemFiles::certificates);
        PrivateKey key = read(
                listening ? LISTEN_KEY : CONNECT_KEY,
                file -> PemFiles.privateKey(file, chain.get(0).getPublicKey()));
        KeyStore store = emptyStore();
        store.setKeyEntry("own", key, new char[0], chain.toArray(Certificate[]::new));
        var factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, new char[0]);
        return factory.getKeyManagers();
    }

    /** Null stands for the JVM's own authorities, which are never taken to vouch for a client. */
    private TrustManager @Nullable [] trust() throws IOException, GeneralSecurityException {
        if (!(listening && mutual) && !locator.options().containsKey(ROOT_CA)) {
            return null;
        }
        KeyStore store = emptyStore();
        for (Certificate authority : read(ROOT_CA, PemFiles::certificates)) {
            store.setCertificateEntry("authority" + store.size(), authority);
        }
        var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }

    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        // It never leaves memory, and PKCS#12 would spend a long time deriving a key to protect it.
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    private interface FileReader<T> {
        T read(Path file) throws IOException, GeneralSecurityException;
    }

    private <T> T read(String option, FileReader<T> reader) throws SetupException {
        String file = locator.options().get(option);
        if (file == null) {
            throw new SetupException("the endpoint needs the option #" + option + "=<PEM file>");
        }
        String fault;
        try {
            return reader.read(Path.of(file));
        } catch (NoSuchFileException e) {
            fault = "no such file";
        } catch (AccessDeniedException e) {
            fault = "permission denied";
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            fault = e.getMessage();
        }
        throw new SetupException("cannot use " + option + "=" + file + ": " + fault);
    }
}
