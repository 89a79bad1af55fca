package io.polywire.broker.access;

import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;

/**
 * What a TLS connection trusts and presents.
 *
 * @param trust the certificate authorities; empty for the JVM's own
 * @param identity the client's certificate and key; empty for none
 */
public record Tls(Optional<TrustManagerFactory> trust, Optional<KeyManagerFactory> identity) {}
