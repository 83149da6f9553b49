package org.genmatter.internal.jobs.report;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.UnitFile;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;

/**
 * What the report draws. Detail within a video is kept for each benchmark's first config alone, so that a large grid
 * stays small.
 */
record ReportData(RunTables tables, Manifest manifest, Location run) {
    private static final int MOST_CELLS = 50_000;
    private static final int MOST_VIDEOS = 1000;
    private static final int TIMELINE_POINTS = 40;

    private static final int PICTURES_AT_EACH_END = 3;

    Map<String, Object> gather() {
        Column first = of(part -> part.configs().keySet().iterator().next());
        Column shown = shownMetric();
        Dataset<Row> spread = tables.read(Table.PER_VIDEO)
                .where(shown)
                .groupBy("benchmark", "config", "video")
                .agg(
                        avg("value").as("mean"),
                        min("value").as("low"),
                        max("value").as("high"),
                        functions.stddev("value").as("deviation"));
        List<Map<String, Object>> videos = thinned(spread.where(first));
        Column kept = col("video")
                .isin(videos.stream().map(video -> video.get("video")).toArray());
        List<Map<String, Object>> pictured = pictured(videos);
        Column some = col("video")
                .isin(pictured.stream().map(video -> video.get("video")).toArray());
        Column lowestSeed = manifest.benchmarks().stream()
                .map(part -> col("benchmark")
                        .equalTo(part.benchmark())
                        .and(col("seed").equalTo(part.seeds().get(0))))
                .reduce(lit(false), Column::or);
        return Map.of(
                "summary",
                records(tables.read(Table.SUMMARY).drop("note")),
                "differences",
                records(tables.read(Table.DIFFERENCES).where(shown)),
                "videos",
                videos,
                "agreement",
                records(spread.groupBy("benchmark", "config")
                        .agg(avg("deviation").as("deviation"))),
                "judgments",
                records(tables.read(Table.JUDGMENTS)
                        .groupBy("benchmark", "config", "video")
                        .agg(
                                avg(Metrics.ANSWER).as("model"),
                                avg("human_percent_same").as("people"))),
                "timelines",
                timelines(tables.read(Table.FRAMES)
                        .where(shown.and(kept).and(col("frame").geq(0)).and(first.or(of(Manifest.Part::baseline))))),
                "sweeps",
                records(tables.read(Table.SWEEPS)
                        .where(first.and(some).and(lowestSeed).and(col("frame").equalTo(0)))
                        .orderBy("video", "sweep")
                        .select("benchmark", "video", "sweep", "log_density")),
                "pictures",
                pictures(
                        pictured,
                        records(tables.read(Table.UNITS)
                                .where(first.and(some)
                                        .and(lowestSeed)
                                        .and(col("status").notEqual("failed"))))),
                "history",
                history(),
                "byVideo",
                byVideo(spread.where(kept)));
    }

    /**
     * Each video's mean under each config, by benchmark. Past a limit, only the first configs and the baselines have
     * it.
     */
    private Map<String, Map<String, Map<String, Double>>> byVideo(Dataset<Row> spread) {
        Column kept = manifest.benchmarks().stream()
                .map(part -> col("benchmark")
                        .equalTo(part.benchmark())
                        .and(col("config")
                                .isin(Stream.concat(
                                                part.configs().keySet().stream()
                                                        .limit(1 + MOST_CELLS / Math.min(MOST_VIDEOS, part.videos())),
                                                part.reading().baselines().stream())
                                        .toArray())))
                .reduce(lit(false), Column::or);
        Map<String, Map<String, Map<String, Double>>> cells = new TreeMap<>();
        spread.where(kept)
                .select(col("benchmark"), col("config"), col("video"), functions.round(col("mean"), 3))
                .collectAsList()
                .forEach(row -> cells.computeIfAbsent(row.getString(0), absent -> new TreeMap<>())
                        .computeIfAbsent(row.getString(1), absent -> new TreeMap<>())
                        .put(row.getString(2), row.getDouble(3)));
        return cells;
    }

    /**
     * The videos, the best first. Of a large benchmark, only both ends of the ranking and evenly spaced ones between
     * are kept.
     */
    private static List<Map<String, Object>> thinned(Dataset<Row> spread) {
        Column total = functions.count("video").over(Window.partitionBy("benchmark"));
        Column rank = functions
                .row_number()
                .over(Window.partitionBy("benchmark").orderBy(col("mean").desc(), col("video")));
        Column end = rank.leq(PICTURES_AT_EACH_END).or(rank.gt(total.minus(PICTURES_AT_EACH_END)));
        return records(spread.withColumn(
                        "kept",
                        end.or(rank.mod(functions.ceil(total.divide(MOST_VIDEOS)))
                                .equalTo(0)))
                .where(col("kept"))
                .drop("kept")
                .orderBy(col("mean").desc(), col("video")));
    }

    /** The rows of one config of each benchmark. */
    private Column of(Function<Manifest.Part, String> config) {
        return manifest.benchmarks().stream()
                .map(part -> col("benchmark")
                        .equalTo(part.benchmark())
                        .and(col("config").equalTo(config.apply(part))))
                .reduce(lit(false), Column::or);
    }

    private Column shownMetric() {
        return manifest.benchmarks().stream()
                .map(part -> col("benchmark")
                        .equalTo(part.benchmark())
                        .and(col("metric").equalTo(part.reading().charted())))
                .reduce(lit(false), Column::or);
    }

    /** A long video's frames are averaged in runs. */
    private static List<Map<String, Object>> timelines(Dataset<Row> frames) {
        Column length =
                max("frame").over(Window.partitionBy("benchmark", "video")).plus(1);
        Dataset<Row> binned = frames.withColumn(
                        "bin",
                        functions.floor(col("frame").multiply(TIMELINE_POINTS).divide(length)))
                .groupBy("benchmark", "config", "video", "bin")
                .agg(min("frame").as("frame"), functions.round(avg("value"), 3).as("value"));
        Map<List<String>, List<double[]>> lines = new LinkedHashMap<>();
        binned.collectAsList().stream()
                .sorted(Comparator.comparing(row -> row.getInt(4)))
                .forEach(row -> lines.computeIfAbsent(
                                List.of(row.getString(0), row.getString(1), row.getString(2)),
                                absent -> new ArrayList<>())
                        .add(new double[] {row.getInt(4), row.getDouble(5)}));
        return lines.entrySet().stream()
                .map(line -> Map.of(
                        "benchmark",
                        line.getKey().get(0),
                        "config",
                        line.getKey().get(1),
                        "video",
                        line.getKey().get(2),
                        "points",
                        line.getValue()))
                .toList();
    }

    /** The videos at both ends of each benchmark's ranking. */
    private List<Map<String, Object>> pictured(List<Map<String, Object>> ranked) {
        return manifest.benchmarks().stream()
                .flatMap(part -> {
                    List<Map<String, Object>> videos = ranked.stream()
                            .filter(video -> part.benchmark().equals(video.get("benchmark")))
                            .toList();
                    return IntStream.range(0, videos.size())
                            .filter(i -> i < PICTURES_AT_EACH_END || i >= videos.size() - PICTURES_AT_EACH_END)
                            .mapToObj(videos::get);
                })
                .toList();
    }

    private List<Map<String, Object>> pictures(List<Map<String, Object>> videos, List<Map<String, Object>> units) {
        List<Map<String, Object>> pictures = new ArrayList<>();
        for (Map<String, Object> video : videos) {
            units.stream()
                    .filter(unit -> Stream.of("benchmark", "video")
                            .allMatch(column -> Objects.equals(unit.get(column), video.get(column))))
                    .map(unit -> UnitFile.of(run, String.valueOf(unit.get("key"))))
                    .filter(file -> file.check().isPresent())
                    .findFirst()
                    .flatMap(UnitFile::picture)
                    .ifPresent(jpeg -> pictures.add(Map.of("of", video, "jpeg", jpeg)));
        }
        return pictures;
    }

    private List<Map<String, String>> history() {
        List<Map<String, String>> rows = new ArrayList<>();
        if (run.child(Report.HISTORY).isFile()) {
            Csv.read(run.child(Report.HISTORY), Report.HISTORY_COLUMNS, row -> {
                if (manifest.benchmarks().stream()
                        .anyMatch(part -> part.headline().equals(row.get("metric")))) {
                    rows.add(row.toMap());
                }
            });
        }
        return rows;
    }

    /** The rows by column name, with empty cells left out. */
    private static List<Map<String, Object>> records(Dataset<Row> rows) {
        String[] columns = rows.columns();
        return rows.collectAsList().stream()
                .map(row -> IntStream.range(0, columns.length)
                        .filter(c -> !row.isNullAt(c))
                        .boxed()
                        .collect(Collectors.toMap(c -> columns[c], row::get)))
                .toList();
    }
}
