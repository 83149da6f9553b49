package org.genmatter.internal.jobs.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.jobs.plan.Experiment;
import org.genmatter.internal.jobs.store.Csv;

/**
 * From the frames table to means, intervals and paired differences. The bootstrap runs on the executors, a group at a
 * time.
 */
public record Evaluation(RunTables tables, List<Experiment> experiments) {
    private static final int SUMMARY_CSV_COLUMNS = 8;

    public List<SummaryRow> run() {
        Dataset<Row> perVideo = Queries.perVideo(tables.read(Table.FRAMES)).persist();
        tables.write(Table.PER_VIDEO, perVideo);
        tables.write(Table.JUDGMENTS, Queries.judgments(perVideo, people()));
        Dataset<Row> ordered = perVideo.selectExpr(Table.PER_VIDEO.columns().toArray(String[]::new))
                .orderBy("benchmark", "config", "video", "seed", "metric");
        Csv.write(
                tables.folder().child("per_video.csv"),
                Table.PER_VIDEO.columns(),
                IteratorUtils.transformedIterator(
                        ordered.toLocalIterator(),
                        row -> IntStream.range(0, row.size()).mapToObj(row::get).toArray()));

        JavaSparkContext context =
                JavaSparkContext.fromSparkContext(tables.spark().sparkContext());
        Map<String, SeriesStatistics> asked = experiments.stream()
                .collect(Collectors.toMap(experiment -> experiment.benchmark().name(), SeriesStatistics::of));
        JavaRDD<Series> series = Queries.overSeeds(perVideo)
                .javaRDD()
                .groupBy(
                        row -> row.getString(0) + '\0' + row.getString(1) + '\0' + row.getString(2),
                        2 * context.defaultParallelism())
                .values()
                .map(Series::of)
                .cache();
        List<SummaryRow> summary =
                series
                        .flatMap(one -> requireNonNull(asked.get(one.benchmark()))
                                .summarize(one)
                                .iterator())
                        .collect()
                        .stream()
                        .sorted(order())
                        .toList();
        List<Series> references = new ArrayList<>(series.filter(one ->
                        requireNonNull(asked.get(one.benchmark())).references().contains(one.config()))
                .collect());
        Broadcast<List<Series>> shared = context.broadcast(references);
        tables.write(
                Table.DIFFERENCES,
                series.flatMap(one -> requireNonNull(asked.get(one.benchmark()))
                        .differences(one, shared.value())
                        .iterator()));
        series.unpersist();
        perVideo.unpersist();
        write(summary);
        return summary;
    }

    private void write(List<SummaryRow> summary) {
        Map<String, String> notes = experiments.stream()
                .collect(Collectors.toMap(experiment -> experiment.benchmark().name(), Experiment::note));
        List<Object[]> rows = summary.stream()
                .map(row -> row.values(notes.getOrDefault(row.benchmark(), "")))
                .toList();
        tables.write(Table.SUMMARY, rows);
        Csv.write(
                tables.folder().child("summary.csv"),
                Table.SUMMARY.columns().subList(0, SUMMARY_CSV_COLUMNS),
                rows.stream()
                        .map(row -> Arrays.copyOf(row, SUMMARY_CSV_COLUMNS))
                        .iterator());
    }

    private Dataset<Row> people() {
        List<Row> rows = experiments.stream()
                .flatMap(experiment -> experiment.humanAnswers().entrySet().stream()
                        .map(answer ->
                                RowFactory.create(experiment.benchmark().name(), answer.getKey(), answer.getValue())))
                .toList();
        return tables.spark()
                .createDataFrame(rows, StructType.fromDDL("benchmark string, video string, human_percent_same double"));
    }

    private Comparator<SummaryRow> order() {
        Map<List<String>, Integer> places = new HashMap<>();
        experiments.forEach(experiment -> experiment
                .methods()
                .forEach(method -> places.put(List.of(experiment.benchmark().name(), method.name()), places.size())));
        return Comparator.<SummaryRow>comparingInt(
                        row -> places.getOrDefault(List.of(row.benchmark(), row.config()), 0))
                .thenComparing(SummaryRow::metric, Metrics.ORDER);
    }
}
