package io.polywire.zenoh.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocatorTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"tcp/127.0.0.1:7447", "tcp/[::1]:0", "tls/hub-1.local:65535", "unixsock-stream//run/a b.sock"})
    void printsAsItWasWritten(String text) {
        assertThat(Locator.parse(text)).hasToString(text);
    }

    @Test
    void keepsOptionsOutOfItsText() {
        Locator locator = Locator.parse("tls/hub:1#root_ca_certificate_file=/etc/a=b.pem;enable_mtls=true");
        assertThat(locator.options())
                .isEqualTo(Map.of("root_ca_certificate_file", "/etc/a=b.pem", "enable_mtls", "true"));
        assertThat(locator).hasToString("tls/hub:1");
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1:7447, tcp/127.0.0.1:7447",
        "udp/127.0.0.1:7447, tcp/127.0.0.1:7447",
        "tcp://127.0.0.1:7447, tcp/127.0.0.1:7447",
        "tcp/127.0.0.1, a host and a port",
        "tcp/127.0.0.1:65536, a host and a port",
        "tcp/::1:7447, [::1]:7447",
        "unixsock-stream/, a path",
        "tcp/a:1?prio=1-2, metadata is not supported",
        "tcp/a:1#enable_mtls=true, only tls/ has options",
        "tls/a:1#root_ca=x, root_ca_certificate_file",
        "tls/a:1#enable_mtls=yes, true or false"
    })
    void saysWhatItExpected(String text, String hint) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Locator.parse(text))
                .withMessageContaining(hint);
    }
}
