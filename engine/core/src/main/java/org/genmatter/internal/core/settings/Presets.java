package org.genmatter.internal.core.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;

/** The one place that fixes the precedence of settings: defaults, benchmark, preset, and then the user's layers. */
public final class Presets {
    public static final List<String> NAMES = List.of("paper", "authors", "extended", "precise", "small-variance");

    /** The family of settings for natural video, which a user's own footage gets. */
    public static final String FOOTAGE = "davis";

    private Presets() {}

    /** Resolves a preset, which is a name or the path of a local file, for a benchmark. Later layers win. */
    public static Settings resolve(String preset, String benchmark, List<Config> layers) {
        return resolve(PresetFiles.load(preset), benchmark, layers);
    }

    /** The same for a preset that has been read. */
    public static Settings resolve(Config chosen, String benchmark, List<Config> layers) {
        Config merged = chosen.withoutPath("on")
                .withFallback(PresetFiles.ofBenchmark(benchmark))
                .withFallback(Keys.defaults());
        if (chosen.root().get("on") instanceof ConfigObject on && on.get(benchmark) instanceof ConfigObject special) {
            merged = special.toConfig().withFallback(merged);
        }
        Set<String> known = Keys.ALL.stream().map(Key::name).collect(Collectors.toCollection(TreeSet::new));
        try {
            for (Config layer : layers) {
                merged = layer.withFallback(merged);
            }
            Config resolved = merged.resolve();
            requireKnown("", resolved.root().withoutKey(Settings.PLUGINS), known);
            return new Settings(
                    withPluginsAsWritten(resolved),
                    layers.stream()
                            .flatMap(layer -> keysOf("", layer.root(), known))
                            .distinct()
                            .toList());
        } catch (ConfigException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    /** Parses a user's HOCON. */
    public static Config parse(String text, String source) {
        try {
            return ConfigFactory.parseString(
                    text,
                    ConfigParseOptions.defaults().setOriginDescription(source).setIncluder(new NoIncludes(source)));
        } catch (ConfigException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    /**
     * Parses {@code key=value}. A value that is not a HOCON number, flag or list is taken as text, so paths need no
     * quotes.
     */
    public static Config assignment(String assignment, String source) {
        int equals = assignment.indexOf('=');
        if (equals <= 0) {
            throw new BadInputException(source + " " + assignment + ": expected key=value");
        }
        String value = assignment.substring(equals + 1).strip();
        boolean literal = value.matches("(?s)[\\[{\"].*|true|false|-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
        return parse(assignment.substring(0, equals) + "=" + (literal ? value : ConfigUtil.quoteString(value)), source);
    }

    /** A plug-in may mean 0010 or 1.10 as text, so a number that would be spelled otherwise becomes text. */
    private static Config withPluginsAsWritten(Config resolved) {
        Config kept = resolved;
        for (Map.Entry<String, ConfigValue> entry : resolved.entrySet()) {
            if (entry.getKey().startsWith(Settings.PLUGINS + ".")) {
                kept = kept.withValue(entry.getKey(), asWritten(entry.getValue()));
            }
        }
        return kept;
    }

    /** A value in which each number that would lose its spelling is text. */
    public static ConfigValue asWritten(ConfigValue value) {
        if (value instanceof ConfigList list) {
            return ConfigValueFactory.fromIterable(
                            list.stream().map(Presets::asWritten).toList())
                    .withOrigin(value.origin());
        }
        String text =
                value.valueType() == ConfigValueType.NUMBER ? value.atKey("it").getString("it") : null;
        return text == null || text.equals(String.valueOf(value.unwrapped()))
                ? value
                : ConfigValueFactory.fromAnyRef(text).withOrigin(value.origin());
    }

    /** The keys that a layer sets. It may have substitutions that are yet to be made. */
    private static Stream<String> keysOf(String prefix, ConfigObject section, Set<String> known) {
        return section.entrySet().stream().flatMap(entry -> {
            String key = prefix + entry.getKey();
            return known.contains(key) || !(entry.getValue() instanceof ConfigObject inner)
                    ? Stream.of(key)
                    : keysOf(key + ".", inner, known);
        });
    }

    private static void requireKnown(String prefix, ConfigObject section, Set<String> known) {
        section.forEach((name, value) -> {
            String key = prefix + name;
            String origin = value.origin().description() + ": ";
            boolean isSection = known.stream().anyMatch(other -> other.startsWith(key + "."));
            if (name.contains(".")) {
                throw new BadInputException(origin + "write the key " + name + " without quotes");
            } else if (value instanceof ConfigObject inner && !known.contains(key)) {
                requireKnown(key + ".", inner, known);
            } else if (isSection) {
                throw new BadInputException(origin + key + " is a section, and cannot be given a value");
            } else if (!known.contains(key)) {
                throw new BadInputException(origin + Spelling.unknown("key", key, known));
            } else if (value.valueType() == ConfigValueType.NULL) {
                throw new BadInputException(origin + key + " must not be null");
            }
        });
    }

    /** HOCON skips an include that it cannot find, which would run a sweep with settings that nobody chose. */
    private record NoIncludes(String source) implements ConfigIncluder {
        @Override
        public ConfigIncluder withFallback(ConfigIncluder fallback) {
            return this;
        }

        @Override
        public ConfigObject include(ConfigIncludeContext context, String what) {
            throw new BadInputException(
                    source + ": cannot include \"" + what + "\". Give --conf once for each file instead.");
        }
    }
}
