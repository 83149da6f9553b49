package org.genmatter.internal.jobs.results;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.io.FilenameUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.KeptOutputs;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.parquet.ParquetSink;
import org.genmatter.internal.jobs.plan.Experiment;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.Rules;
import org.genmatter.internal.jobs.tables.Cells;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Slice;
import org.genmatter.internal.jobs.tables.Table;
import org.slf4j.LoggerFactory;

/**
 * A finished run to which other methods' predictions are being added. It keeps every config that is not scored again.
 */
public final class EarlierRun {
    private static final String UNCHECKED =
            "Predictions were added to a run of format 1, which does not record whether its truth was the same.";

    private final Location run;
    private final Manifest manifest;
    private final List<Experiment> additions;

    /** Each is a benchmark and a config. */
    private final Set<List<String>> replaced;

    /** By benchmark and video. A run of format 1 has only empty text here. */
    private final Map<List<String>, String> truths = new HashMap<>();

    private int done;
    private int failed;

    private EarlierRun(Location run, Manifest manifest, List<Experiment> asked) {
        this.run = run;
        this.manifest = manifest;
        // The run's baselines saw the videos as its first config did, so they stay.
        additions = asked.stream()
                .map(experiment ->
                        experiment.without(part(experiment.benchmark().name())
                                .map(part -> Set.copyOf(part.reading().baselines()))
                                .orElse(Set.of())))
                .toList();
        replaced = configs(additions);
        keptUnits(row -> {
            truths.merge(
                    List.of(row.text("benchmark"), row.text("video")),
                    Objects.toString(row.get("truth"), ""),
                    (one, other) -> one.isEmpty() ? other : one);
            if (!manifest.part(row.text("benchmark")).reading().baselines().contains(row.text("config"))) {
                boolean lost = row.text("status").equals("failed");
                failed += lost ? 1 : 0;
                done += lost ? 0 : 1;
            }
        });
    }

    /** The run in a folder, if some experiments only score predictions and it has configs besides those. */
    public static Optional<EarlierRun> extendedBy(List<Experiment> asked, Revision revision) {
        if (asked.stream().anyMatch(experiment -> !experiment.samplers().isEmpty())
                || !revision.earlier().contains(Manifest.FILE)) {
            return Optional.empty();
        }
        Manifest manifest = Manifest.read(revision.out());
        Set<List<String>> scored = configs(asked);
        boolean hasOthers = false;
        for (Manifest.Part part : manifest.benchmarks()) {
            for (String config : part.configs().keySet()) {
                boolean again = scored.contains(List.of(part.benchmark(), config));
                if (again && part.isSampler(config)) {
                    throw revision.out()
                            .invalid("this run has a config named " + config
                                    + ". Give the predictions another name, as in --predictions NAME=DIR.");
                }
                hasOthers |= !again && !part.reading().baselines().contains(config);
            }
        }
        return hasOthers ? Optional.of(new EarlierRun(revision.out(), manifest, asked)) : Optional.empty();
    }

    /** Warns of the predictions in a folder's run that some experiments will leave out of its tables. */
    public static void warnOfDropped(List<Experiment> asked, Revision revision) {
        if (revision.earlier().contains(Manifest.FILE)) {
            Set<List<String>> kept = configs(asked);
            for (Manifest.Part part : readable(revision.out())) {
                part.configs().forEach((name, settings) -> {
                    if (settings instanceof Map<?, ?> tree
                            && tree.containsKey("predictions")
                            && !kept.contains(List.of(part.benchmark(), name))) {
                        LoggerFactory.getLogger(EarlierRun.class)
                                .warn(
                                        "{} will leave this run's tables, since it is not asked for. Add it again with score.",
                                        name);
                    }
                });
            }
        }
    }

    /** What is left to compute of the experiments that were asked for. */
    public List<Experiment> additions() {
        return additions;
    }

    /** Refuses a video whose truth is not the one that the run was scored against. */
    public void requireSameTruth(String benchmark, String video, String truth) {
        String earlier = truths.getOrDefault(List.of(benchmark, video), "");
        if (!earlier.isEmpty() && !earlier.equals(truth)) {
            throw run.invalid(
                    "this run was scored against another truth for " + video
                            + ", so the predictions cannot join its tables. Give the run's --data and its options for reading masks, or choose another --out.");
        }
    }

    /** Passes on the rows of the units table that stay. */
    public void keptUnits(Consumer<Cells> action) {
        RunTables.in(run).read(Table.UNITS, row -> {
            if (!replaced.contains(List.of(row.text("benchmark"), row.text("config")))) {
                action.accept(row);
            }
        });
    }

    /** Whether one of the run's files stays as it is. */
    public boolean keeps(String path) {
        if (RunFolder.isRewritten(path)
                || path.startsWith(Table.UNITS.path(""))
                || path.startsWith(Table.FRAMES.path(""))) {
            return false;
        }
        Optional<Table> measured = Stream.of(Table.COUNTS, Table.MEASURES)
                .filter(table -> path.startsWith(table.path("")))
                .findFirst();
        return measured.isEmpty()
                || Slice.prefixOf(FilenameUtils.getName(path))
                        .filter(prefix -> replaced.stream()
                                .noneMatch(config -> new Slice(config.get(0), config.get(1), 0)
                                        .prefix()
                                        .equals(prefix)))
                        .isPresent();
    }

    /** Keeps the run's files. A run of format 1 has no counts, so the values of its frames become measures. */
    public void carryInto(Revision revision, TaskPacker packer) {
        new KeptOutputs(packer, revision)
                .damaged("the run's tables", path -> path.startsWith(RunTables.FOLDER + "/") && keeps(path)).stream()
                        .findFirst()
                        .ifPresent(path -> {
                            throw RunTables.damaged(run.child(path));
                        });
        revision.keep(this::keeps);
        if (!manifest.hasCounts()) {
            manifest.benchmarks()
                    .forEach(part -> part.configs().keySet().stream()
                            .filter(config -> !replaced.contains(List.of(part.benchmark(), config)))
                            .forEach(config -> part.seedsOf(config)
                                    .forEach(
                                            seed -> carryFrames(new Slice(part.benchmark(), config, seed), revision))));
        }
    }

    /**
     * The manifest of this run together with that of the additions. The code and the device stay those that made the
     * run.
     */
    public Manifest with(Manifest added) {
        Map<String, Manifest.Part> parts = new LinkedHashMap<>();
        Stream.concat(manifest.benchmarks().stream(), added.benchmarks().stream())
                .forEach(part -> parts.merge(part.benchmark(), part, this::merged));
        Manifest.Units own = added.units();
        return new Manifest(
                Manifest.FORMAT,
                manifest.version(),
                manifest.codeVersion(),
                added.started(),
                added.master(),
                added.applicationId(),
                manifest.kernel(),
                manifest.device(),
                new Manifest.Units(
                        own.total() + done + failed, own.computed(), own.reused() + done, own.failed() + failed),
                added.timings(),
                List.copyOf(parts.values()),
                Stream.concat(
                                manifest.failures().stream()
                                        .filter(failure ->
                                                !replaced.contains(List.of(failure.benchmark(), failure.config()))),
                                added.failures().stream())
                        .toList(),
                null);
    }

    private Manifest.Part merged(Manifest.Part earlier, Manifest.Part added) {
        Manifest.Reading before = earlier.reading();
        List<String> baselines =
                ListUtils.union(before.baselines(), added.reading().baselines());
        Map<String, Object> configs = new LinkedHashMap<>(earlier.configs());
        configs.putAll(added.configs());
        // The baselines come last.
        baselines.forEach(
                name -> Optional.ofNullable(configs.remove(name)).ifPresent(settings -> configs.put(name, settings)));
        Map<String, Rules> rules = new TreeMap<>(before.rules());
        rules.keySet().removeAll(added.configs().keySet());
        rules.putAll(added.reading().rules());
        Map<String, String> scenes = new TreeMap<>(before.scenes());
        scenes.putAll(added.reading().scenes());
        long videos = Stream.concat(
                        truths.keySet().stream()
                                .filter(video -> video.get(0).equals(earlier.benchmark()))
                                .map(video -> video.get(1)),
                        additions.stream()
                                .filter(experiment ->
                                        experiment.benchmark().name().equals(earlier.benchmark()))
                                .flatMap(experiment -> experiment.videos().stream()))
                .distinct()
                .count();
        return new Manifest.Part(
                earlier.benchmark(),
                earlier.headline(),
                baselines.stream().findFirst().orElse(""),
                earlier.data(),
                earlier.note().isEmpty() ? added.note() : earlier.note(),
                (int) videos,
                earlier.seeds(),
                earlier.humanAnswers(),
                configs,
                new Manifest.Reading(
                        baselines,
                        before.study(),
                        before.charted(),
                        before.unjudged(),
                        before.legend(),
                        before.relabelled(),
                        scenes,
                        Stream.of(
                                        before.remarks(),
                                        added.reading().remarks(),
                                        manifest.hasCounts() ? List.<String>of() : List.of(UNCHECKED))
                                .flatMap(List::stream)
                                .distinct()
                                .toList(),
                        rules,
                        before.tables(),
                        before.folds(),
                        before.unread(),
                        before.ceiling()));
    }

    private void carryFrames(Slice slice, Revision revision) {
        try (ParquetSink sink = Table.MEASURES.sink()) {
            RunTables.in(run).read(Table.FRAMES, Set.of(slice), row -> sink.add(row.as(Table.MEASURES)));
            revision.add(StoredFile.copy(
                    sink.finish(Map.of()),
                    revision.staging(),
                    Table.MEASURES.path(slice.fileName(manifest.codeVersion() + manifest.started()))));
        }
    }

    private Optional<Manifest.Part> part(String benchmark) {
        return manifest.benchmarks().stream()
                .filter(part -> part.benchmark().equals(benchmark))
                .findFirst();
    }

    private static Set<List<String>> configs(List<Experiment> experiments) {
        return experiments.stream()
                .flatMap(experiment -> experiment.methods().stream()
                        .map(method -> List.of(experiment.benchmark().name(), method.name())))
                .collect(Collectors.toSet());
    }

    /** A run that is about to be replaced need not be whole. */
    private static List<Manifest.Part> readable(Location run) {
        try {
            return Manifest.read(run).benchmarks();
        } catch (BadInputException damaged) {
            return List.of();
        }
    }
}
