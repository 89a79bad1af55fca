package io.polywire.broker.access;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.Setting;
import io.polywire.spi.SettingValues;
import io.polywire.spi.Settings;
import io.polywire.spi.support.PemFiles;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;

/** One transport's settings for TLS, which name PEM files. Immutable. */
public final class TlsSettings {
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
                settings.find(authorities).map(file -> PemFiles.read(settings, authorities, PemFiles::trust)),
                presents ? Optional.of(identity(settings)) : Optional.empty()));
    }

    private KeyManagerFactory identity(Settings settings) {
        List<Certificate> chain = PemFiles.read(settings, certificate, PemFiles::certificates);
        return PemFiles.read(settings, key, file -> PemFiles.identity(file, chain));
    }
}
