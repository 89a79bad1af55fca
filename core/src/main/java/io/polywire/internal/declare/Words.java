package io.polywire.internal.declare;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceOptions;
import io.polywire.ProtocolType;
import io.polywire.Topic;
import io.polywire.internal.settings.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads the names and ids that people write in annotations and metadata. A bad one throws. */
final class Words {
    private static final Pattern WORD_START =
            Pattern.compile("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

    private Words() {}

    static String snakeCase(String camelCase) {
        return WORD_START.matcher(camelCase).replaceAll("_").toLowerCase(Locale.ROOT);
    }

    static String name(String name) {
        return Topic.of(name, Void.class).name();
    }

    static String typeName(String typeName) {
        return Topic.of("any", Void.class).withTypeName(typeName).typeName().orElseThrow();
    }

    /** Returns the options that use the transports with these ids, or the defaults if there are none. */
    static InterfaceOptions options(List<String> ids, Collection<ProtocolType> known) {
        List<String> valid = known.stream().map(ProtocolType::id).toList();
        ProtocolType[] protocols = ids.stream()
                .map(id -> ProtocolType.of(oneOf("transport", id, valid)))
                .toArray(ProtocolType[]::new);
        return ids.isEmpty()
                ? InterfaceOptions.defaults()
                : InterfaceOptions.defaults().withProtocols(protocols);
    }

    /** Returns the valid word that was meant, whatever its letter case and separators. */
    static String oneOf(String what, String written, List<String> valid) {
        String plain = written.strip().toLowerCase(Locale.ROOT);
        return valid.stream()
                .filter(word -> word.equals(plain))
                .findFirst()
                .or(() -> valid.stream()
                        .filter(word -> bare(word).equals(bare(plain)))
                        .findFirst())
                .orElseThrow(() -> new InterfaceException(
                        ErrorCode.INVALID_ARGUMENT,
                        "unknown " + what + " '" + written + "'; the nearest valid one is '"
                                + Spelling.nearest(plain, valid).orElseThrow() + "', of " + valid));
    }

    private static String bare(String word) {
        return word.replaceAll("[-_ ]", "");
    }
}
