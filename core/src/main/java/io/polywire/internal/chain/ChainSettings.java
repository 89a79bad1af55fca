package io.polywire.internal.chain;

import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.internal.settings.Spelling;
import io.polywire.spi.Setting;
import io.polywire.spi.SettingValues;
import io.polywire.spi.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The settings {@code chain} and {@code chain.<type>}, whose valid values depend on the providers present. */
final class ChainSettings {
    /** Stands for the default chain with shared memory and UDS moved to its front, and so reads as no chain of one's own. */
    private static final String LOCAL_FIRST = "local-first";

    private final Setting<List<ProtocolType>> general;
    private final Map<InterfaceType, Setting<List<ProtocolType>>> byType = new EnumMap<>(InterfaceType.class);

    ChainSettings(Collection<ProtocolType> present) {
        List<String> known = Stream.concat(ProtocolType.standard().stream(), present.stream())
                .map(ProtocolType::id)
                .distinct()
                .toList();
        Function<String, List<ProtocolType>> parser = SettingValues.listOf(id -> parse(id, known));
        general = Setting.of(
                "chain",
                "the transports to use, in order, or " + LOCAL_FIRST,
                text -> text.equalsIgnoreCase(LOCAL_FIRST) ? List.of() : parser.apply(text));
        for (InterfaceType type : InterfaceType.values()) {
            String word = type.name().toLowerCase(Locale.ROOT);
            byType.put(type, Setting.of("chain." + word, "the chain of each " + word.replace('_', ' '), parser));
        }
    }

    private static ProtocolType parse(String id, List<String> known) {
        String plain = id.toLowerCase(Locale.ROOT);
        if (plain.equals(LOCAL_FIRST)) {
            throw new IllegalArgumentException(LOCAL_FIRST + " stands alone, and only in the setting 'chain'");
        }
        if (!known.contains(plain)) {
            throw new IllegalArgumentException("no transport is called '" + id + "'; the nearest valid one is '"
                    + Spelling.nearest(
                                    plain,
                                    Stream.concat(known.stream(), Stream.of(LOCAL_FIRST))
                                            .toList())
                            .orElseThrow()
                    + "', of " + known);
        }
        return ProtocolType.of(plain);
    }

    List<Setting<?>> all() {
        List<Setting<?>> all = new ArrayList<>(List.of(general));
        all.addAll(byType.values());
        return all;
    }

    /** Returns the order of the default chain. */
    List<ProtocolType> defaultOrder(Settings settings) {
        Stream<ProtocolType> first =
                settings.find(general).filter(List::isEmpty).isPresent()
                        ? Stream.of(ProtocolType.SHARED_MEMORY, ProtocolType.UDS)
                        : Stream.empty();
        return Stream.concat(first, ProtocolType.standard().stream()).distinct().toList();
    }

    /** Returns the chains that the user has set. */
    Map<InterfaceType, List<ProtocolType>> read(Settings settings) {
        Map<InterfaceType, List<ProtocolType>> chains = new EnumMap<>(InterfaceType.class);
        byType.forEach((type, setting) -> settings.find(setting)
                .or(() -> settings.find(general))
                .ifPresent(chain -> chains.put(type, chain.stream().distinct().toList())));
        return chains;
    }
}
