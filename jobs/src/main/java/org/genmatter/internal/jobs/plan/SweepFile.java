package org.genmatter.internal.jobs.plan;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigRenderOptions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.settings.Spelling;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.jobs.store.Locations;
import org.jspecify.annotations.Nullable;

/** Reads a sweep: a list of experiments, each a benchmark with its configs. */
public final class SweepFile {
    private SweepFile() {}

    /**
     * What the command line puts in place of the file's own choices.
     *
     * @param data by benchmark. The empty name stands for the only benchmark, or else for those that cannot be
     *     generated and those whose published stimuli it holds.
     */
    public record Overrides(
            Map<String, Location> data,
            List<String> videos,
            @Nullable String seeds,
            List<Config> layers,
            ReadingOptions reading) {}

    public static List<Request> read(Location file, Overrides overrides) {
        try {
            Config sweep = Presets.parse(TextFile.read(file), file.toString()).resolve();
            requireOnly(sweep, "experiments", "shared");
            List<? extends Config> experiments = nonEmpty(sweep, "experiments");
            List<String> names = experiments.stream()
                    .map(experiment -> experiment.getString("benchmark"))
                    .toList();
            if (Set.copyOf(names).size() < names.size()) {
                throw file.invalid("a benchmark appears twice. List all its configs in one experiment.");
            }
            for (String name : overrides.data.keySet()) {
                if (!name.isEmpty() && !names.contains(name)) {
                    throw file.invalid("--data names the benchmark " + name + ", but this sweep has " + names);
                }
            }
            requireUsed(file, names.stream().map(Benchmarks::named).toList(), overrides);
            return experiments.stream()
                    .map(experiment -> request(experiment, overrides, names.size() == 1))
                    .toList();
        } catch (ConfigException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    /** What the command line gives for no benchmark in particular must be of use to one. */
    private static void requireUsed(Location file, List<Benchmark> benchmarks, Overrides overrides) {
        Location shared = overrides.data.get("");
        if (shared != null && !shared.isFolder()) {
            throw shared.invalid("there is no such folder");
        }
        boolean only = benchmarks.size() == 1;
        if (shared != null
                && benchmarks.stream()
                        .noneMatch(benchmark ->
                                !overrides.data.containsKey(benchmark.name()) && takes(benchmark, shared, only))) {
            throw shared.invalid("no benchmark of " + file + " would use this --data. Say whose it is, as in --data "
                    + benchmarks.get(0).name() + "=DIR.");
        }
        if (!only
                && !overrides.reading.equals(ReadingOptions.DEFAULT)
                && benchmarks.stream()
                        .allMatch(benchmark -> benchmark.stimuli(null).isPresent())) {
            throw file.invalid("none of its benchmarks takes options on how to read a dataset, such as --split");
        }
    }

    private static boolean takes(Benchmark benchmark, Location shared, boolean only) {
        return only || benchmark.stimuli(null).isEmpty() || benchmark.isPublishedIn(shared);
    }

    private static Request request(Config experiment, Overrides overrides, boolean only) {
        requireOnly(experiment, "benchmark", "data", "videos", "seeds", "configs");
        Benchmark named = Benchmarks.named(experiment.getString("benchmark"));
        Benchmark benchmark = only || named.stimuli(null).isEmpty() ? named.with(overrides.reading) : named;
        Location shared = overrides.data.get("");
        Location data = overrides.data.getOrDefault(
                benchmark.name(), shared != null && takes(benchmark, shared, only) ? shared : null);
        String seeds = !experiment.hasPath("seeds")
                ? benchmark.defaultSeeds()
                : experiment.getValue("seeds") instanceof ConfigList
                        ? String.join(",", experiment.getStringList("seeds"))
                        : experiment.getString("seeds");
        List<? extends Config> configs = nonEmpty(experiment, "configs");
        List<List<Method>> samplers = configs.stream()
                .map(config -> config.hasPath("predictions")
                        ? List.<Method>of()
                        : samplers(config, benchmark, overrides.layers))
                .toList();
        boolean supervised = Method.External.supervisedByDefault(
                benchmark, samplers.stream().flatMap(List::stream).toList());
        return new Request(
                benchmark,
                data == null && experiment.hasPath("data") ? Locations.of(experiment.getString("data")) : data,
                null,
                overrides.videos.isEmpty() && experiment.hasPath("videos")
                        ? experiment.getStringList("videos")
                        : overrides.videos,
                Seeds.parse(overrides.seeds == null ? seeds : overrides.seeds),
                IntStream.range(0, configs.size())
                        .boxed()
                        .flatMap(i -> configs.get(i).hasPath("predictions")
                                ? Stream.of(external(configs.get(i), supervised))
                                : samplers.get(i).stream())
                        .toList(),
                false);
    }

    private static Method external(Config config, boolean supervised) {
        requireOnly(config, "name", "predictions", "unsupervised");
        return new Method.External(
                config.getString("name"),
                Locations.of(config.getString("predictions")),
                config.hasPath("unsupervised") ? !config.getBoolean("unsupervised") : supervised);
    }

    private static List<Method> samplers(Config config, Benchmark benchmark, List<Config> overrides) {
        requireOnly(config, "name", "preset", "set", "grid");
        String preset = config.hasPath("preset") ? config.getString("preset") : "paper";
        List<Config> layers = Stream.concat(Stream.of(section(config, "set")), overrides.stream())
                .toList();
        Config grid = section(config, "grid");
        List<Grid.Axis> axes = grid.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(entry -> axis(grid, entry.getKey()))
                .toList();
        return new Grid(axes)
                .expand(config.hasPath("name") ? config.getString("name") : preset, preset, benchmark, layers);
    }

    private static Grid.Axis axis(Config grid, String key) {
        String values = grid.getList(key).stream()
                .map(value -> value.unwrapped() instanceof String text && text.matches("[\\w./-]+")
                        ? text
                        : value.render(ConfigRenderOptions.concise()))
                .collect(Collectors.joining(","));
        return Grid.Axis.parse(key + "=" + values, grid.getValue(key).origin().description());
    }

    private static Config section(Config config, String key) {
        return config.hasPath(key) ? config.getConfig(key) : ConfigFactory.empty();
    }

    private static List<? extends Config> nonEmpty(Config config, String key) {
        if (config.getConfigList(key).isEmpty()) {
            throw Settings.invalid(config, key, "a list with something in it");
        }
        return config.getConfigList(key);
    }

    private static void requireOnly(Config config, String... keys) {
        config.root().forEach((key, value) -> {
            if (!List.of(keys).contains(key)) {
                throw new BadInputException(
                        value.origin().description() + ": " + Spelling.unknown("key", key, List.of(keys)));
            }
        });
    }
}
