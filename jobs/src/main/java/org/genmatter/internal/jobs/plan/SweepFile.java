package org.genmatter.internal.jobs.plan;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigRenderOptions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.settings.Spelling;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.jobs.store.Locations;
import org.genmatter.internal.jobs.store.Manifest;
import org.jspecify.annotations.Nullable;

/** Reads a sweep: a list of experiments, each a benchmark with its configs. */
public final class SweepFile {
    /** The key of predictions that come with a dataset. A config is left out if its dataset has none. */
    private static final String IN_DATA = "predictions-in-data";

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
            @Nullable String preset,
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
        requireOnly(
                experiment, "benchmark", "data", "videos", "seeds", "draws", "configs", "headline", "tables", "folds");
        Benchmark named = Benchmarks.named(experiment.getString("benchmark"));
        Benchmark benchmark = only || named.stimuli(null).isEmpty() ? named.with(overrides.reading) : named;
        Location shared = overrides.data.get("");
        Location given = overrides.data.getOrDefault(
                benchmark.name(), shared != null && takes(benchmark, shared, only) ? shared : null);
        Location data =
                given == null && experiment.hasPath("data") ? Locations.of(experiment.getString("data")) : given;
        String seeds = numbers(experiment, "seeds").orElse(benchmark.defaultSeeds());
        List<? extends Config> configs = nonEmpty(experiment, "configs");
        List<List<Method>> samplers = configs.stream()
                .map(config -> isExternal(config) ? List.<Method>of() : samplers(config, benchmark, overrides))
                .toList();
        boolean supervised = Method.External.supervisedByDefault(
                benchmark, samplers.stream().flatMap(List::stream).toList());
        List<Method> methods = IntStream.range(0, configs.size())
                .boxed()
                .flatMap(i -> isExternal(configs.get(i))
                        ? external(configs.get(i), benchmark, data, supervised).stream()
                        : samplers.get(i).stream())
                .toList();
        Set<String> names = Stream.of(
                        methods.stream().map(Method::name),
                        Stream.of(Manifest.CROSS_VALIDATED).filter(name -> experiment.hasPath("folds")),
                        Benchmarks.baselines(benchmark).stream().map(Baseline::name),
                        configs.stream().filter(SweepFile::isExternal).map(config -> config.getString("name")))
                .flatMap(some -> some)
                .collect(Collectors.toSet());
        Request request = new Request(
                benchmark,
                data,
                null,
                overrides.videos.isEmpty() && experiment.hasPath("videos")
                        ? experiment.getStringList("videos")
                        : overrides.videos,
                Seeds.parse(overrides.seeds == null ? seeds : overrides.seeds),
                methods,
                false,
                Presentation.of(experiment, names));
        // Published stimuli are one draw, and take the place of those that the file would generate.
        return request.drawn(
                data != null
                                && benchmark.isPublishedIn(data)
                                && benchmark.stimuli(data).isEmpty()
                        ? null
                        : numbers(experiment, "draws").orElse(null));
    }

    /** A list of numbers, as {@link Seeds} reads it. */
    private static Optional<String> numbers(Config experiment, String key) {
        return Optional.of(key)
                .filter(experiment::hasPath)
                .map(path -> experiment.getValue(path) instanceof ConfigList
                        ? String.join(",", experiment.getStringList(path))
                        : experiment.getString(path));
    }

    private static boolean isExternal(Config config) {
        return config.hasPath("predictions") || config.hasPath(IN_DATA);
    }

    private static Optional<Method> external(
            Config config, Benchmark benchmark, @Nullable Location data, boolean supervised) {
        requireOnly(config, "name", config.hasPath(IN_DATA) ? IN_DATA : "predictions", "unsupervised");
        Optional<Location> folder = config.hasPath(IN_DATA)
                ? Optional.ofNullable(data).flatMap(dataset -> inData(benchmark, dataset, config.getString(IN_DATA)))
                : Optional.of(Locations.of(config.getString("predictions")));
        return folder.map(found -> new Method.External(
                config.getString("name"),
                found,
                config.hasPath("unsupervised") ? !config.getBoolean("unsupervised") : supervised));
    }

    /** A folder within a dataset, if it has predictions of the dataset's first video. */
    private static Optional<Location> inData(Benchmark benchmark, Location data, String path) {
        return Optional.of(path.equals(".") ? data : data.child(path))
                .filter(folder -> folder.isFolder()
                        && benchmark.videos(data).stream()
                                .limit(1)
                                .flatMap(video -> benchmark.load(data, video).predictions().files(folder).stream())
                                .anyMatch(Location::isFile));
    }

    private static List<Method> samplers(Config config, Benchmark benchmark, Overrides overrides) {
        requireOnly(config, "name", "preset", "set", "grid", "search", "trials");
        String preset = overrides.preset != null
                ? overrides.preset
                : config.hasPath("preset") ? config.getString("preset") : "paper";
        List<Config> layers = Stream.concat(Stream.of(section(config, "set")), overrides.layers.stream())
                .toList();
        Config grid = section(config, "grid");
        List<Grid.Axis> axes = grid.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(entry -> axis(grid, entry.getKey()))
                .toList();
        Config ranges = section(config, "search");
        Search search = new Search(
                ranges.entrySet().stream()
                        .sorted(Map.Entry.comparingByKey())
                        .map(entry -> Search.Range.parse(
                                entry.getKey() + "=" + ranges.getString(entry.getKey()),
                                entry.getValue().origin().description()))
                        .toList(),
                config.hasPath("trials") ? config.getInt("trials") : Search.USUAL_TRIALS);
        if (ranges.isEmpty() && config.hasPath("trials")) {
            throw Settings.invalid(config, "trials", "left out where there is no search");
        }
        Preset read = Preset.of(preset);
        return new Grid(axes)
                .expand(
                        config.hasPath("name") ? config.getString("name") : read.name(),
                        read,
                        benchmark,
                        layers,
                        search);
    }

    private static Grid.Axis axis(Config grid, String key) {
        String values = grid.getList(key).stream()
                .map(value -> key.startsWith(Settings.PLUGINS + ".") ? Presets.asWritten(value) : value)
                .map(value -> value.unwrapped() instanceof String text && text.matches("[\\w./-]+")
                        ? text
                        : value.render(ConfigRenderOptions.concise()))
                .collect(Collectors.joining(","));
        return Grid.Axis.parse(key + "=" + values, grid.getValue(key).origin().description());
    }

    private static Config section(Config config, String key) {
        return config.hasPath(key) ? config.getConfig(key) : ConfigFactory.empty();
    }

    static List<? extends Config> nonEmpty(Config config, String key) {
        if (config.getConfigList(key).isEmpty()) {
            throw Settings.invalid(config, key, "a list with something in it");
        }
        return config.getConfigList(key);
    }

    static void requireOnly(Config config, String... keys) {
        config.root().forEach((key, value) -> {
            if (!List.of(keys).contains(key)) {
                throw new BadInputException(
                        value.origin().description() + ": " + Spelling.unknown("key", key, List.of(keys)));
            }
        });
    }
}
