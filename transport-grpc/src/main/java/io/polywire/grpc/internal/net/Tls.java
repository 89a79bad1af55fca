package io.polywire.grpc.internal.net;

import io.grpc.ChannelCredentials;
import io.grpc.ServerCredentials;
import io.grpc.netty.shaded.io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.shaded.io.grpc.netty.NettySslContextChannelCredentials;
import io.grpc.netty.shaded.io.grpc.netty.NettySslContextServerCredentials;
import io.grpc.netty.shaded.io.netty.handler.ssl.ClientAuth;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContext;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContextBuilder;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.Settings;
import io.polywire.spi.support.PemFiles;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The TLS of a factory's TCP connections. Its files are read once, when it is made. Immutable. */
public final class Tls {
    private final ChannelCredentials client;
    private final @Nullable ServerCredentials server;
    private final Optional<String> serverName;

    private Tls(Settings settings) {
        client = NettySslContextChannelCredentials.create(clientContext(settings));
        server = settings.get(Keys.LISTEN).stream().anyMatch(Address.Tcp.class::isInstance)
                ? NettySslContextServerCredentials.create(serverContext(settings))
                : null;
        serverName = settings.find(Keys.TLS_SERVER_NAME);
    }

    /**
     * Returns empty for plain text. Any TLS setting turns TLS on, so that half a configuration never means none.
     *
     * @throws InterfaceException naming the setting, if one is missing or its file is of no use
     */
    public static Optional<Tls> of(Settings settings) {
        boolean implied = Stream.of(
                        Keys.TLS_CERT, Keys.TLS_KEY, Keys.TLS_CA, Keys.TLS_CLIENT_AUTH, Keys.TLS_SERVER_NAME)
                .anyMatch(setting -> settings.find(setting).isPresent());
        return settings.find(Keys.TLS).orElse(implied) ? Optional.of(new Tls(settings)) : Optional.empty();
    }

    ChannelCredentials client() {
        return client;
    }

    ServerCredentials server() {
        if (server == null) {
            throw new IllegalStateException("No TCP address was set to listen at");
        }
        return server;
    }

    Optional<String> serverName() {
        return serverName;
    }

    private static SslContext clientContext(Settings settings) {
        SslContextBuilder builder = SslContextBuilder.forClient();
        if (settings.find(Keys.TLS_CERT).isPresent()
                || settings.find(Keys.TLS_KEY).isPresent()) {
            builder.keyManager(identity(settings));
        }
        if (settings.find(Keys.TLS_CA).isPresent()) {
            builder.trustManager(PemFiles.read(settings, Keys.TLS_CA, PemFiles::trust));
        }
        return build(builder);
    }

    private static SslContext serverContext(Settings settings) {
        SslContextBuilder builder = SslContextBuilder.forServer(identity(settings));
        if (settings.find(Keys.TLS_CLIENT_AUTH)
                .orElse(settings.find(Keys.TLS_CA).isPresent())) {
            builder.clientAuth(ClientAuth.REQUIRE).trustManager(PemFiles.read(settings, Keys.TLS_CA, PemFiles::trust));
        }
        return build(builder);
    }

    private static KeyManagerFactory identity(Settings settings) {
        List<Certificate> chain = PemFiles.read(settings, Keys.TLS_CERT, PemFiles::certificates);
        return PemFiles.read(settings, Keys.TLS_KEY, file -> PemFiles.identity(file, chain));
    }

    private static SslContext build(SslContextBuilder builder) {
        try {
            return GrpcSslContexts.configure(builder).build();
        } catch (SSLException e) {
            throw new InterfaceException(ErrorCode.FAILED_PRECONDITION, "cannot set up TLS: " + Causes.of(e), e);
        }
    }
}
