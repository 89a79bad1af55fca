package io.polywire.internal.settings;

import io.polywire.Diagnosis;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.ProtocolType;
import io.polywire.spi.Setting;
import io.polywire.spi.Settings;
import io.polywire.spi.support.Escaping;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Settings that have been checked against what core and the providers present declare. Immutable. */
public final class CheckedSettings implements Settings {
    private final List<Assignment> assignments;
    private final List<Setting<?>> declared;

    private CheckedSettings(List<Assignment> assignments, List<Setting<?>> declared) {
        this.assignments = assignments;
        this.declared = declared;
    }

    /**
     * Checks a factory's settings. One file may serve programs with different transports, so the keys of a standard
     * transport that is absent are let through.
     */
    public static CheckedSettings check(SettingSources sources, List<Setting<?>> declared) {
        CheckedSettings settings = new CheckedSettings(sources.assignments, List.copyOf(declared));
        settings.check(sources.assignments, Setting.Scope.FACTORY);
        return settings;
    }

    /** Returns these settings under those of one interface. */
    public CheckedSettings overlay(Map<String, String> own) {
        if (own.isEmpty()) {
            return this;
        }
        List<Assignment> given = own.entrySet().stream()
                .map(entry -> Assignment.of(entry.getKey(), entry.getValue(), "the interface's options"))
                .toList();
        CheckedSettings settings = new CheckedSettings(
                Stream.concat(given.stream(), assignments.stream()).toList(), declared);
        settings.check(given, Setting.Scope.INTERFACE);
        return settings;
    }

    /** Returns the standard transports that have settings here although they are absent. */
    public List<ProtocolType> configuredButAbsent() {
        return ProtocolType.standard().stream()
                .filter(protocol ->
                        isAbsent(protocol) && assignments.stream().anyMatch(given -> given.belongsTo(protocol)))
                .toList();
    }

    /** Returns the settings that have a value, without secrets. */
    public List<Diagnosis.SettingInForce> inForce() {
        return declared.stream()
                .flatMap(setting -> strongest(setting).<Object>map(Assignment::value).or(setting::defaultValue).stream()
                        .map(value -> new Diagnosis.SettingInForce(
                                setting.key(), SettingText.of(setting, value), source(setting))))
                .filter(setting ->
                        setting.source().isPresent() || !setting.value().isEmpty())
                .toList();
    }

    /** Returns the values that are paths. */
    public List<Path> paths() {
        return declared.stream()
                .flatMap(setting -> find(setting).stream())
                .filter(Path.class::isInstance)
                .map(Path.class::cast)
                .toList();
    }

    @Override
    public <T> Optional<T> find(Setting<T> setting) {
        return strongest(setting).map(given -> parse(setting, given)).or(setting::defaultValue);
    }

    @Override
    public Optional<String> source(Setting<?> setting) {
        return strongest(setting).map(Assignment::source);
    }

    private Optional<Assignment> strongest(Setting<?> setting) {
        for (Assignment given : assignments) {
            if (given.sets(setting.key())) {
                return Optional.of(given);
            }
        }
        return Optional.empty();
    }

    private void check(List<Assignment> toCheck, Setting.Scope scope) {
        for (Assignment given : toCheck) {
            Optional<Setting<?>> match = declared.stream()
                    .filter(setting -> given.sets(setting.key()))
                    .findFirst();
            if (match.isPresent()) {
                checkScope(match.get(), given, scope);
                strongest(match.get()).ifPresent(inForce -> parse(match.get(), inForce));
            } else if (ProtocolType.standard().stream()
                    .noneMatch(protocol -> given.belongsTo(protocol) && isAbsent(protocol))) {
                String nearest = Spelling.nearest(
                                given.key(), declared.stream().map(Setting::key).toList())
                        .orElseThrow();
                String spelt =
                        given.flat() ? " (POLYWIRE_" + given.spelt(nearest).toUpperCase(Locale.ROOT) + ")" : "";
                throw invalid("Unknown setting '" + given.key() + "' in " + given.source()
                        + "; the nearest valid one is '" + nearest + "'" + spelt);
            }
        }
    }

    private boolean isAbsent(ProtocolType protocol) {
        return declared.stream().noneMatch(setting -> setting.key().startsWith(protocol.id() + "."));
    }

    private static void checkScope(Setting<?> setting, Assignment given, Setting.Scope scope) {
        if (setting.scope() != Setting.Scope.BOTH && setting.scope() != scope) {
            String place = scope == Setting.Scope.FACTORY
                    ? "one interface, with InterfaceOptions.withSetting"
                    : "a whole factory";
            throw invalid("The setting '" + setting.key() + "' in " + given.source() + " can be set only for " + place);
        }
    }

    private static <T> T parse(Setting<T> setting, Assignment given) {
        try {
            return setting.parse(given.value());
        } catch (IllegalArgumentException | InterfaceException e) {
            String value = setting.isSecret() ? "" : " '" + given.value() + "'";
            throw invalid("Bad value" + value + " for the setting '" + setting.key() + "' in " + given.source() + ": "
                    + e.getMessage());
        }
    }

    private static InterfaceException invalid(String message) {
        return new InterfaceException(ErrorCode.INVALID_ARGUMENT, Escaping.printable(message));
    }
}
