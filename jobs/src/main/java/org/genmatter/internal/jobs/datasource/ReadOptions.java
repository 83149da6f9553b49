package org.genmatter.internal.jobs.datasource;

import com.typesafe.config.Config;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.settings.Keys;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.settings.Spelling;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Preset;
import org.genmatter.internal.jobs.store.Locations;

/**
 * What a read was asked for. Every option is checked here, before any task starts.
 *
 * @param glob the pattern that paths below the data must match, or empty text if the data are one dataset
 */
record ReadOptions(Location data, String glob, Benchmark layout, SourceTable table, Settings settings, int seed)
        implements Serializable {
    private static final List<String> OWN = List.of("path", "preset", "seed", "table");

    /** Spark's catalog adds these to a table's options, and repeats the user's with a prefix. */
    private static final Set<String> SPARKS = Set.of("provider", "owner", "location", "comment", "external");

    /** How the keys of Hadoop's file systems begin. */
    private static final Pattern HADOOPS = Pattern.compile("(fs|dfs|hadoop|io|ipc)\\.");

    /** The folders before the first wildcard, and the rest. */
    private static final Pattern GLOB = Pattern.compile("((?:[^*?\\[{]*/)?)([^/]*[*?\\[{].*?)/*");

    List<SourceVideo> videos() {
        return glob.isEmpty() ? SourceVideo.in(data, layout, "") : SourceVideo.matching(data, glob, layout);
    }

    static ReadOptions of(Map<String, String> given) {
        Map<String, String> options = new TreeMap<>();
        Map<String, String> hadoop = new TreeMap<>();
        given.forEach((spelled, value) -> {
            String key = spelled.replaceFirst("(?i)^option\\.", "");
            if (HADOOPS.matcher(key).lookingAt()) {
                hadoop.put(key, value);
            } else {
                // Spark's options ignore case, and a plug-in's keys do not.
                options.put(key.startsWith(Settings.PLUGINS + ".") ? key : key.toLowerCase(Locale.ROOT), value);
            }
        });
        String path = options.getOrDefault("path", options.get("location"));
        if (path == null) {
            throw new BadInputException("The genmatter source needs the path of one dataset");
        }
        List<Config> layers = new ArrayList<>();
        options.forEach((key, value) -> {
            if (key.contains(".")) {
                layers.add(Presets.assignment(key + "=" + value, "option"));
            } else if (!OWN.contains(key) && !SPARKS.contains(key)) {
                throw new BadInputException(Spelling.unknown(
                        "option",
                        key,
                        Stream.concat(OWN.stream(), Keys.ALL.stream().map(known -> known.name()))
                                .toList()));
            }
        });
        String seed = options.getOrDefault("seed", "0");
        if (!seed.matches("\\d{1,9}")) {
            throw new BadInputException("The option seed must be a whole number, but is '" + seed + "'");
        }
        Benchmark layout = Benchmarks.named(Benchmarks.FOOTAGE);
        Settings settings =
                Preset.of(options.getOrDefault("preset", "extended")).checked(layout.family(), layers);
        // A folder may have brackets in its name, so a path that exists is no pattern.
        Matcher glob = GLOB.matcher(path);
        boolean literal = !glob.matches()
                || Locations.of(path, () -> configuration(hadoop)).isFolder();
        return new ReadOptions(
                Locations.of(
                        literal ? path : glob.group(1).isEmpty() ? "." : glob.group(1), () -> configuration(hadoop)),
                literal ? "" : glob.group(2),
                layout,
                SourceTable.named(options.getOrDefault("table", "particles")),
                settings,
                Integer.parseInt(seed));
    }

    /** As for Spark's own sources: the context's settings, then the session's, then the read's. */
    private static Configuration configuration(Map<String, String> options) {
        Configuration configuration = SparkSession.active().sessionState().newHadoopConf();
        options.forEach(configuration::set);
        return configuration;
    }
}
