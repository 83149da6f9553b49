package org.genmatter.internal.jobs.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.KeptOutputs;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.CodeVersion;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.Rules;
import org.genmatter.internal.jobs.store.Variation;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Slice;
import org.genmatter.internal.jobs.tables.Table;

/** Runs the queries over a revision's tables, and adds their results to it. */
public final class Evaluation {
    /** The tables that are computed from {@code frames}. */
    public static final List<Table> SUMMARIES = List.of(
            Table.JUDGMENTS,
            Table.PER_VIDEO,
            Table.SUMMARY,
            Table.DIFFERENCES,
            Table.CONFIGS,
            Table.EFFECTS,
            Table.FOLDS,
            Table.MIXING);

    private static final int SUMMARY_CSV_COLUMNS = 8;
    private static final int SMALL_UNITS = 200;
    private static final long SMALL_BYTES = 1 << 20;

    private final TaskPacker packer;
    private final Revision revision;
    private final List<Manifest.Part> parts;
    private final TableReader tables;

    public Evaluation(Sessions.Session session, Revision revision, List<Manifest.Part> parts) {
        packer = new TaskPacker(session.context());
        this.revision = revision;
        this.parts = parts;
        long units = parts.stream()
                .mapToLong(part -> (long) part.videos()
                        * part.configs().size()
                        * part.seeds().size())
                .sum();
        tables = TableReader.open(
                session.sql(), units <= SMALL_UNITS && revision.bytesBelow(Table.COUNTS.path("")) <= SMALL_BYTES);
    }

    /**
     * Computes the frames table from the counts, a file for each slice.
     *
     * @param reuse whether to keep a file that this code made from the same counts
     */
    public void scoreFrames(boolean reuse) {
        Map<String, List<Location>> counts = bySlice(Table.COUNTS);
        Map<String, List<Location>> measures = bySlice(Table.MEASURES);
        String code = CodeVersion.whole();
        Map<String, String> names = new HashMap<>();
        Stream.concat(counts.keySet().stream(), measures.keySet().stream())
                .forEach(slice -> names.put(
                        slice,
                        Slice.fileName(
                                slice,
                                code
                                        + Stream.of(counts, measures)
                                                .flatMap(files -> files.getOrDefault(slice, List.of()).stream())
                                                .map(Location::name)
                                                .toList())));
        if (reuse) {
            Set<String> kept = new KeptOutputs(packer, revision)
                    .keepIntact("the frames table", names.values().stream().map(Table.FRAMES::path));
            names.values().removeIf(name -> kept.contains(Table.FRAMES.path(name)));
        }
        if (names.isEmpty()) {
            return;
        }
        Dataset<Row> frames = MetricQueries.frames(
                tables.read(Table.COUNTS, among(counts, names.keySet())),
                tables.read(Table.MEASURES, among(measures, names.keySet())),
                parts.stream()
                        .flatMap(part -> part.reading().rules().values().stream())
                        .anyMatch(rules -> rules.includes(Rules.UNSUPERVISED)));
        Location staging = revision.staging();
        stage(
                "Scoring each frame from its counts",
                tables.gather(frames, Math.min(names.size(), tasks()), "benchmark", "config", "seed")
                        .sortWithinPartitions("benchmark", "config", "seed", "video", "frame", "object", "metric"),
                rows -> QueryResults.frames(rows, names, staging));
    }

    /** Computes each video's values from the frames table, and from those the means, intervals and differences. */
    public void summarize() {
        Location staging = revision.staging();
        Map<String, Map<String, Double>> people =
                parts.stream().collect(Collectors.toMap(Manifest.Part::benchmark, Manifest.Part::humanAnswers));
        stage(
                "Averaging each video's frames",
                tables.gather(MetricQueries.perVideo(read(Table.FRAMES)), 1, "benchmark")
                        .sortWithinPartitions(Aggregates.unitAnd("metric")),
                rows -> QueryResults.perVideo(rows, people, staging));
        if (revision.below(Table.PER_VIDEO.path("")).isEmpty()) {
            // Spark starts no task for a query that it knows to be empty.
            QueryResults.perVideo(Collections.emptyIterator(), people, staging).forEachRemaining(revision::add);
        }
        compare();
    }

    private void compare() {
        Location staging = revision.staging();
        StatisticQueries queries = new StatisticQueries(read(Table.PER_VIDEO), parts);
        List<CrossValidation.Choice> choices = packer.described("Choosing a config for each fold", queries::choices);
        Dataset<StatisticQueries.Finding> tests =
                queries.findings(choices, (rows, columns) -> tables.gather(rows, tasks(), columns));
        List<StatisticQueries.Finding> findings = packer.described(
                "Resampling the videos for intervals and tests",
                () -> MixingQuery.comparable(parts)
                        .map(wanted ->
                                tests.union(MixingQuery.of(read(Table.SWEEPS).where(wanted))))
                        .orElse(tests)
                        .collectAsList());
        Function<Table, Stream<Object[]>> found = table ->
                findings.stream().filter(finding -> finding.table() == table).map(StatisticQueries.Finding::row);
        List<Object[]> summary = found.apply(Table.SUMMARY).sorted(order(2)).toList();
        Map.of(
                        Table.SUMMARY,
                        summary.stream(),
                        Table.DIFFERENCES,
                        found.apply(Table.DIFFERENCES).sorted(order(3)),
                        Table.EFFECTS,
                        found.apply(Table.EFFECTS).sorted(order(4)),
                        Table.MIXING,
                        found.apply(Table.MIXING).sorted(Comparator.comparing(Arrays::toString)),
                        Table.FOLDS,
                        choices.stream()
                                .map(CrossValidation.Choice::row)
                                .sorted(Comparator.comparing(Arrays::toString)),
                        Table.CONFIGS,
                        parts.stream().flatMap(Evaluation::settings))
                .forEach((table, rows) -> revision.add(table.write(staging, Table.ONLY_FILE, rows.iterator())));
        Csv.write(
                staging.child(RunTables.SUMMARY_CSV),
                Table.SUMMARY.columns().subList(0, SUMMARY_CSV_COLUMNS),
                summary.stream()
                        .map(row -> Arrays.copyOf(row, SUMMARY_CSV_COLUMNS))
                        .iterator());
        revision.add(RunTables.SUMMARY_CSV);
    }

    private static Stream<Object[]> settings(Manifest.Part part) {
        Variation variation = new Variation(part);
        return part.samplers().stream()
                .flatMap(config -> variation.keys().stream()
                        .map(key -> new Object[] {config, key, variation.value(config, key), part.benchmark()}));
    }

    private void stage(String description, Dataset<Row> rows, MapPartitionsFunction<Row, StoredFile> write) {
        packer.described(
                        description,
                        () -> rows.mapPartitions(write, Encoders.javaSerialization(StoredFile.class))
                                .collectAsList())
                .forEach(revision::add);
    }

    private Dataset<Row> read(Table table) {
        return tables.read(table, RunTables.in(revision).files().apply(table));
    }

    private int tasks() {
        return 4 * packer.context().defaultParallelism();
    }

    private Map<String, List<Location>> bySlice(Table table) {
        Map<String, List<Location>> files = new HashMap<>();
        RunTables.in(revision)
                .files()
                .apply(table)
                .forEach(file -> Slice.prefixOf(file.name())
                        .ifPresent(slice -> files.computeIfAbsent(slice, absent -> new ArrayList<>())
                                .add(file)));
        return files;
    }

    private static List<Location> among(Map<String, List<Location>> files, Set<String> slices) {
        return slices.stream()
                .flatMap(slice -> files.getOrDefault(slice, List.of()).stream())
                .toList();
    }

    /** The order of the benchmarks and their configs, and then that of the metrics, which are in some column. */
    private Comparator<Object[]> order(int metric) {
        Map<List<Object>, Integer> places = new HashMap<>();
        parts.forEach(part -> Stream.concat(Stream.of(""), part.rows().stream())
                .forEach(config -> places.put(List.of(part.benchmark(), config), places.size())));
        return Comparator.<Object[]>comparingInt(row ->
                        places.getOrDefault(List.of(row[0], row[1]), places.getOrDefault(List.of(row[0], ""), 0)))
                .thenComparing(row -> (String) row[metric], Metrics.ORDER);
    }
}
