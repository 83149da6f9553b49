package org.genmatter.internal.core.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;

/**
 * Reads presets. A name is looked for in the user's {@code conf} folder, if a launcher has named one, and then in the
 * jar. A preset may include another by its name, as in {@code include "extended.conf"}.
 */
public final class PresetFiles {
    /** The variable, or the system property, that names the {@code conf} folder. */
    public static final String FOLDER = "GENMATTER_CONF";

    private static final String EXTENSION = ".conf";
    private static final int DEEPEST = 10;

    private PresetFiles() {}

    /** Whether a preset is given by its file, and not by its name. */
    public static boolean isFile(String preset) {
        return preset.endsWith(EXTENSION) || preset.contains("/");
    }

    /** What the tables call a preset. */
    public static String nameOf(String preset) {
        return preset.replaceFirst("(?s).*/", "").replaceFirst("\\.conf$", "");
    }

    /** The preset of a name, or of a local file. */
    public static Config load(String preset) {
        return isFile(preset) ? parse(read(Path.of(preset)), preset) : named(preset, 0);
    }

    /** The preset that some text holds. */
    public static Config parse(String text, String source) {
        return parse(text, source, 0);
    }

    /** The text of each preset and benchmark in the user's folder, by its path there. */
    public static Map<String, String> own() {
        Map<String, String> texts = new TreeMap<>();
        for (String kind : List.of("presets", "benchmarks")) {
            namesIn(kind)
                    .forEach(name -> ownText(kind + "/" + name + EXTENSION)
                            .ifPresent(text -> texts.put(kind + "/" + name + EXTENSION, text)));
        }
        return texts;
    }

    static Config ofBenchmark(String family) {
        return find("benchmarks/" + family + EXTENSION, 0)
                .orElseThrow(() -> new BadInputException("There is no conf/benchmarks/" + family + EXTENSION));
    }

    private static Config named(String preset, int depth) {
        return find("presets/" + preset + EXTENSION, depth)
                .orElseThrow(() -> new BadInputException(Spelling.unknown(
                        "preset",
                        preset,
                        Stream.concat(Presets.NAMES.stream(), namesIn("presets"))
                                .toList())));
    }

    private static Optional<Config> find(String path, int depth) {
        return ownText(path).or(() -> shippedText(path)).map(text -> parse(text, "conf/" + path, depth));
    }

    private static Config parse(String text, String source, int depth) {
        try {
            return ConfigFactory.parseString(
                    text,
                    ConfigParseOptions.defaults().setOriginDescription(source).setIncluder(new ByName(source, depth)));
        } catch (ConfigException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    private static Optional<Path> folder() {
        return Optional.ofNullable(System.getProperty(FOLDER, System.getenv(FOLDER)))
                .map(Path::of);
    }

    private static Stream<String> namesIn(String kind) {
        return folder().map(folder -> folder.resolve(kind).toFile().list()).stream()
                .flatMap(Arrays::stream)
                .filter(name -> name.endsWith(EXTENSION) && !name.startsWith("."))
                .map(PresetFiles::nameOf);
    }

    private static Optional<String> ownText(String path) {
        return folder().map(folder -> folder.resolve(path))
                .filter(Files::isRegularFile)
                .map(PresetFiles::read);
    }

    private static Optional<String> shippedText(String path) {
        try (InputStream in = Plugins.loader(Presets.class).getResourceAsStream("org/genmatter/conf/" + path)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new BadInputException(
                    file + (Files.exists(file) ? ": it cannot be read as UTF-8 text" : ": there is no such file"), e);
        }
    }

    /** HOCON itself would skip an include that it cannot find. */
    private record ByName(String source, int depth) implements ConfigIncluder {
        @Override
        public ConfigIncluder withFallback(ConfigIncluder fallback) {
            return this;
        }

        @Override
        public ConfigObject include(ConfigIncludeContext context, String what) {
            if (what.contains("/") || depth == DEEPEST) {
                throw new BadInputException(
                        source + ": cannot include \"" + what + "\". A preset includes another preset, by its name.");
            }
            return named(nameOf(what), depth + 1).root();
        }
    }
}
