package org.genmatter.internal.jobs.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Request;
import org.genmatter.internal.jobs.plan.SweepFile;
import org.genmatter.internal.jobs.store.Locations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A sweep file, and what the command line changes in it. */
final class SweepOptions {
    @Parameters(paramLabel = "FILE", description = "A sweep, such as those in conf/sweeps.")
    private Location file;

    @Option(names = "--data", paramLabel = "[BENCHMARK=]DIR", description = "A benchmark's dataset. May be repeated.")
    private List<String> data = new ArrayList<>();

    @Option(names = "--videos", split = ",", paramLabel = "NAME", description = "Only these videos.")
    private List<String> videos = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "SEEDS", description = "These seeds, in place of the file's.")
    private @Nullable String seeds;

    @Option(names = "--preset", paramLabel = "NAME", description = "This preset, in place of each config's.")
    private @Nullable String preset;

    @Mixin
    private DatasetOptions dataset;

    @Mixin
    private SettingOptions settings;

    List<Request> requests() {
        Map<String, Location> folders = new HashMap<>();
        for (String text : data) {
            boolean named = text.matches("(?s)[\\w-]+=.+");
            if (folders.put(
                            named ? text.substring(0, text.indexOf('=')) : "",
                            Locations.of(named ? text.substring(text.indexOf('=') + 1) : text))
                    != null) {
                throw new BadInputException("--data " + text
                        + ": an earlier --data is for the same benchmarks. Name each one's, as in --data davis=DIR.");
            }
        }
        return SweepFile.read(
                file, new SweepFile.Overrides(folders, videos, seeds, preset, settings.layers(), dataset.reading()));
    }
}
