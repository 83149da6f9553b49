package org.genmatter.internal.jobs.plan;

import com.typesafe.config.Config;
import java.util.List;
import java.util.stream.Stream;
import org.genmatter.internal.core.settings.PresetFiles;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.jobs.store.Locations;

/** A preset that has been read, under the name that the tables give it. */
public record Preset(String name, Config config) {
    /** From a name, or from a file on any file system. */
    public static Preset of(String given) {
        return new Preset(
                PresetFiles.nameOf(given),
                PresetFiles.isFile(given)
                        ? PresetFiles.parse(TextFile.read(Locations.of(given)), given)
                        : PresetFiles.load(given));
    }

    /** Its settings for a family of benchmarks, under some layers, with every one checked. */
    public Settings checked(String family, List<Config> layers) {
        return Method.Sampler.checked(name, Presets.resolve(config, family, layers))
                .settings();
    }

    /** Its settings for a benchmark, under that benchmark's own and then some layers. */
    Settings resolve(Benchmark benchmark, List<Config> layers) {
        return Presets.resolve(
                config,
                benchmark.family(),
                Stream.concat(
                                benchmark.settings().stream().map(text -> Presets.assignment(text, benchmark.name())),
                                layers.stream())
                        .toList());
    }
}
