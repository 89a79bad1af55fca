package io.polywire.zenoh.internal.link;

import io.polywire.spi.support.PemFiles;
import io.polywire.zenoh.internal.session.SetupException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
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

    private KeyManager @Nullable [] keys() throws SetupException {
        if (!listening && !mutual && !locator.options().containsKey(CONNECT_CERTIFICATE)) {
            return null;
        }
        List<Certificate> chain = read(listening ? LISTEN_CERTIFICATE : CONNECT_CERTIFICATE, PemFiles::certificates);
        return read(listening ? LISTEN_KEY : CONNECT_KEY, file -> PemFiles.identity(file, chain))
                .getKeyManagers();
    }

    /** Null stands for the JVM's own authorities, which are never taken to vouch for a client. */
    private TrustManager @Nullable [] trust() throws SetupException {
        if (!(listening && mutual) && !locator.options().containsKey(ROOT_CA)) {
            return null;
        }
        return read(ROOT_CA, PemFiles::trust).getTrustManagers();
    }

    private <T> T read(String option, PemFiles.Reading<T> reading) throws SetupException {
        String file = locator.options().get(option);
        if (file == null) {
            throw new SetupException("the endpoint needs the option #" + option + "=<PEM file>");
        }
        try {
            return reading.of(Path.of(file));
        } catch (IOException | InvalidPathException e) {
            throw new SetupException("cannot use " + option + "=" + file + ": " + e.getMessage());
        }
    }
}
