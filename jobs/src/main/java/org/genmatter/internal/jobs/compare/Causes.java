package org.genmatter.internal.jobs.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.Variation;
import org.genmatter.internal.jobs.tables.Cells;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;
import org.jspecify.annotations.Nullable;

/** What differs between two runs apart from their scores: code, settings, data and device. */
record Causes(Location before, Manifest first, Location after, Manifest second) {
    private static final int NAMES_SHOWN = 10;

    /** The lines that say so, given each config's name in the second run. */
    List<String> lines(BiFunction<String, String, String> counterpart) {
        List<String> lines = new ArrayList<>();
        changed("Code", first.codeVersion(), second.codeVersion()).ifPresent(lines::add);
        for (Manifest.Part own : first.benchmarks()) {
            second.benchmarks().stream()
                    .filter(other -> other.benchmark().equals(own.benchmark()))
                    .forEach(other -> {
                        changed(
                                        "Settings: the seeds of " + own.benchmark(),
                                        own.seeds().toString(),
                                        other.seeds().toString())
                                .ifPresent(lines::add);
                        own.samplers()
                                .forEach(config -> settings(
                                                own,
                                                config,
                                                other.configs().get(counterpart.apply(own.benchmark(), config)))
                                        .forEach(lines::add));
                    });
        }
        Map<List<String>, Cells> earlier = videos(before);
        Map<List<String>, Cells> later = videos(after);
        Map.of("inputs", "frames or other inputs", "truth", "truth").entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(column -> {
                    List<String> videos = earlier.entrySet().stream()
                            .filter(video -> later.containsKey(video.getKey())
                                    && differ(
                                            video.getValue().get(column.getKey()),
                                            requireNonNull(later.get(video.getKey()))
                                                    .get(column.getKey())))
                            .map(video -> video.getKey().get(1))
                            .sorted()
                            .toList();
                    if (!videos.isEmpty()) {
                        lines.add("Data: the " + column.getValue() + " of " + some(videos) + " changed.");
                    }
                });
        changed("Device", first.kernel() + " on " + first.device(), second.kernel() + " on " + second.device())
                .ifPresent(lines::add);
        if (!first.hasCounts() || !second.hasCounts()) {
            lines.add("A run of format 1 does not record its data, which may have changed too.");
        } else if (lines.isEmpty()) {
            lines.add(
                    "No change is recorded in the code, the settings, the data or the device. Plug-ins' code and other methods' predictions are not among those.");
        }
        return lines;
    }

    /** Some names, and how many more there are. */
    static String some(Collection<String> names) {
        return names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }

    private static Stream<String> settings(Manifest.Part own, String config, @Nullable Object later) {
        if (later == null) {
            return Stream.empty();
        }
        Map<String, String> one = Variation.flatten(own.configs().get(config));
        Map<String, String> other = Variation.flatten(later);
        List<String> keys = List.copyOf(Variation.differing(one, other));
        String where = " of " + config + " on " + own.benchmark();
        return keys.size() > NAMES_SHOWN
                ? Stream.of("Settings: " + some(keys) + where + " changed. Each run.json has their values.")
                : keys.stream()
                        .flatMap(key -> changed(
                                "Settings: " + key + where,
                                one.getOrDefault(key, "nothing"),
                                other.getOrDefault(key, "nothing"))
                                .stream());
    }

    private static Optional<String> changed(String what, String from, String to) {
        return Optional.of(what + " changed"
                        + (from.length() + to.length() > 120 ? "." : " from " + from + " to " + to + "."))
                .filter(line -> !from.equals(to));
    }

    private static boolean differ(@Nullable Object one, @Nullable Object other) {
        return one != null && other != null && !one.equals(other);
    }

    /** A unit of each video whose files were read. A run that was copied without its tables has none. */
    private static Map<List<String>, Cells> videos(Location run) {
        Map<List<String>, Cells> videos = new HashMap<>();
        if (run.child(Table.UNITS.path("")).isFolder()) {
            RunTables.in(run).read(Table.UNITS, row -> {
                if (row.get("truth") instanceof String truth && !truth.isEmpty()) {
                    videos.put(List.of(row.text("benchmark"), row.text("video")), row);
                }
            });
        }
        return videos;
    }
}
