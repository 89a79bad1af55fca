package io.polywire.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.InterfaceFactory;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckedSettingsTest {
    private static final Setting<String> PASSWORD = Setting.<String>of("db.password", "a secret", text -> {
                throw new IllegalArgumentException("expected something better");
            })
            .asSecret();

    private final Map<String, String> builder = new HashMap<>();
    private final Properties properties = new Properties();
    private final Map<String, String> environment = new HashMap<>();

    private CheckedSettings check() {
        List<Setting<?>> declared = new ArrayList<>(CoreSettings.all());
        declared.add(PASSWORD);
        return CheckedSettings.check(SettingSources.gather(builder, null, properties, environment), declared);
    }

    private long seconds() {
        return check().get(CoreSettings.CALL_TIMEOUT).toSeconds();
    }

    @Test
    void eachSourceOutranksTheOneBefore(@TempDir Path folder) throws IOException {
        assertThat(seconds()).isEqualTo(5);
        environment.put(
                "POLYWIRE_CONFIG",
                Files.writeString(folder.resolve("a.json"), "{\"call_timeout\": 6}")
                        .toString());
        assertThat(seconds()).isEqualTo(6);
        environment.put("POLYWIRE_CALL_TIMEOUT", "7s");
        assertThat(seconds()).isEqualTo(7);
        assertThat(check().source(CoreSettings.CALL_TIMEOUT)).contains("environment variable POLYWIRE_CALL_TIMEOUT");
        properties.setProperty("polywire.call_timeout", "8.0");
        assertThat(seconds()).isEqualTo(8);
        builder.put("call_timeout", "9000ms");
        assertThat(seconds()).isEqualTo(9);
        assertThat(check().overlay(Map.of("call_timeout", "PT10S")).get(CoreSettings.CALL_TIMEOUT))
                .hasSeconds(10);
    }

    @Test
    void anEmptyVariableIsUnset() {
        environment.put("POLYWIRE_CALL_TIMEOUT", "");
        assertThat(seconds()).isEqualTo(5);
    }

    @Test
    void aMisspeltKeyNamesItsSourceAndTheNearestValidOne() {
        environment.put("POLYWIRE_CAL_TIMEOUT", "1s");
        assertThatThrownBy(this::check).hasMessageContainingAll("POLYWIRE_CAL_TIMEOUT", "POLYWIRE_CALL_TIMEOUT");
        builder.put("maxMessageSize", "1");
        assertThatThrownBy(this::check).hasMessageContainingAll("builder", "'max_message_size'");
    }

    @Test
    void aBadValueNamesItsKeyAndSourceButASecretIsNotShown() {
        properties.setProperty("polywire.call_timeout", "soon");
        assertThatThrownBy(this::check)
                .hasMessageContainingAll("'soon'", "system property polywire.call_timeout", "500ms");
        builder.put("db.password", "hunter2");
        assertThatThrownBy(this::check).hasMessageContaining("db.password").hasMessageNotContaining("hunter2");
    }

    @Test
    void aFactorysSettingIsRefusedForOneInterface() {
        assertThatThrownBy(() -> check().overlay(Map.of("run_dir", "x")))
                .hasMessageContainingAll("run_dir", "whole factory");
    }

    @Test
    void aMisspeltTransportInAChainNamesTheNearest() {
        assertThatThrownBy(() -> InterfaceFactory.builder("test")
                        .setting("chain", "uds, reddis")
                        .build())
                .hasMessageContainingAll("'reddis'", "nearest valid one is 'redis'");
    }
}
