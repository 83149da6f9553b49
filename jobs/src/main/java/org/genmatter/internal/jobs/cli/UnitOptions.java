package org.genmatter.internal.jobs.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.genmatter.internal.core.settings.Spelling;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Slice;
import org.genmatter.internal.jobs.tables.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose one unit of a run, besides its video. */
final class UnitOptions {
    @Option(names = "--benchmark", paramLabel = "NAME", description = "Default: the first that has the video.")
    private @Nullable String benchmark;

    @Option(names = "--config", paramLabel = "NAME", description = "Default: the first.")
    private @Nullable String config;

    @Option(names = "--seed", paramLabel = "N", description = "Default: the first.")
    private @Nullable Integer seed;

    /** Refuses whatever the run does not have. */
    Slice slice(Location run, Manifest manifest, String video) {
        Manifest.Part part = manifest.part(benchmark(run, video));
        String chosen = config == null ? part.configs().keySet().iterator().next() : config;
        if (!part.configs().containsKey(chosen)) {
            throw run.invalid(Spelling.unknown("config", chosen, part.configs().keySet()));
        }
        if (seed != null && !part.seedsOf(chosen).contains(seed)) {
            throw run.invalid(
                    "it has no seed " + seed + " of " + chosen + ". Its seeds are " + part.seedsOf(chosen) + ".");
        }
        return new Slice(
                part.benchmark(), chosen, seed == null ? part.seedsOf(chosen).get(0) : seed);
    }

    /** The table of units also has the videos that have no score. */
    private String benchmark(Location run, String video) {
        Map<String, String> byVideo = new LinkedHashMap<>();
        RunTables.in(run).read(Table.UNITS, row -> {
            if (benchmark == null || benchmark.equals(row.text("benchmark"))) {
                byVideo.putIfAbsent(row.text("video"), row.text("benchmark"));
            }
        });
        String found = byVideo.get(video);
        if (found == null) {
            throw run.invalid(Spelling.unknown("video", video, byVideo.keySet()));
        }
        return found;
    }
}
