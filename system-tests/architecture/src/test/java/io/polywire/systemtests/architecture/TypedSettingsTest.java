package io.polywire.systemtests.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.TransportSettings;
import io.polywire.redis.RedisSettings;
import io.polywire.spi.Setting;
import io.polywire.spi.TransportProvider;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

final class TypedSettingsTest {
    private static final Map<Class<?>, Object> SAMPLES = Map.ofEntries(
            Map.entry(int.class, 1),
            Map.entry(boolean.class, true),
            Map.entry(String.class, "text"),
            Map.entry(String[].class, new String[] {"text"}),
            Map.entry(Path.class, Path.of("file")),
            Map.entry(Set.class, Set.of()));

    static Stream<TransportProvider> providers() {
        return ServiceLoader.load(TransportProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> !provider.settings().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("providers")
    void aBuilderSetsEveryKeyOfItsTransport(TransportProvider provider) throws ReflectiveOperationException {
        Class<?> typed = Class.forName(provider.getClass().getName().replace("Provider", "Settings"));
        Object builder = typed.getMethod("builder").invoke(null);
        for (Method setter : builder.getClass().getDeclaredMethods()) {
            if (Modifier.isPublic(setter.getModifiers()) && setter.getParameterCount() > 0) {
                setter.invoke(
                        builder,
                        Arrays.stream(setter.getParameterTypes())
                                .map(type -> type.isEnum() ? type.getEnumConstants()[0] : SAMPLES.get(type))
                                .toArray());
            }
        }
        var built = (TransportSettings) builder.getClass().getMethod("build").invoke(builder);

        assertThat(built.asMap().keySet())
                .containsExactlyInAnyOrderElementsOf(
                        provider.settings().stream().map(Setting::key).toList());
    }

    @Test
    void builtSettingsKeepTheirValuesAndDoNotShowThem() {
        RedisSettings.Builder builder = RedisSettings.builder().password("first");
        RedisSettings built = builder.build();

        assertThat(built).isEqualTo(builder.build()).hasToString("RedisSettings[redis.password]");
        assertThat(built).isNotEqualTo(builder.password("second").build());
    }
}
