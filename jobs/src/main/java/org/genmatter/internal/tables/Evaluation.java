package org.genmatter.internal.tables;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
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
import org.genmatter.internal.plan.Experiment;
import org.genmatter.internal.plan.Method;
import org.genmatter.internal.statistics.Estimate;
import org.genmatter.internal.statistics.Paired;
import org.genmatter.internal.statistics.Significance;

/**
 * From the frames table to means, intervals and paired differences. The bootstrap runs on the executors, a group at a
 * time.
 */
public record Evaluation(RunTables tables, List<Experiment> experiments) {
    private static final int SUMMARY_CSV_COLUMNS = 8;

    /** What a bootstrap needs to know of its experiment. */
    private record Asked(int videos, Map<String, Integer> seeds, Map<String, Double> people, List<String> references)
            implements Serializable {}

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
        Map<String, Asked> asked = experiments.stream()
                .collect(Collectors.toMap(experiment -> experiment.benchmark().name(), Evaluation::asked));
        JavaRDD<Series> series = Queries.overSeeds(perVideo)
                .javaRDD()
                .groupBy(
                        row -> row.getString(0) + '\0' + row.getString(1) + '\0' + row.getString(2),
                        2 * context.defaultParallelism())
                .values()
                .map(Series::of)
                .cache();
        List<SummaryRow> summary = series
                .flatMap(one -> summarize(one, requireNonNull(asked.get(one.benchmark())))
                        .iterator())
                .collect()
                .stream()
                .sorted(order())
                .toList();
        List<Series> references = new ArrayList<>(series.filter(one ->
                        requireNonNull(asked.get(one.benchmark())).references.contains(one.config()))
                .collect());
        Broadcast<List<Series>> shared = context.broadcast(references);
        tables.write(
                Table.DIFFERENCES,
                series.flatMap(one -> differences(one, shared.value()).iterator()));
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

    private static List<SummaryRow> summarize(Series series, Asked asked) {
        int seeds = Arrays.stream(series.seeds()).min().orElse(0);
        boolean everySeed = seeds == asked.seeds.getOrDefault(series.config(), 0);
        SummaryRow mean = new SummaryRow(
                series.benchmark(),
                series.config(),
                series.metric(),
                Estimate.ofMean(series.values(), series.objects()),
                series.videos().size(),
                seeds,
                everySeed && series.videos().size() == asked.videos,
                new Significance(Double.NaN, Double.NaN));
        int[] answered = IntStream.range(0, series.values().length)
                .filter(i -> asked.people.containsKey(series.videos().get(i)))
                .toArray();
        if (!series.metric().equals("percent_same") || answered.length == 0) {
            return List.of(mean);
        }
        double[] model =
                Arrays.stream(answered).mapToDouble(i -> series.values()[i]).toArray();
        double[] people = Arrays.stream(answered)
                .mapToDouble(
                        i -> requireNonNull(asked.people.get(series.videos().get(i))))
                .toArray();
        return List.of(
                mean,
                new SummaryRow(
                        series.benchmark(),
                        series.config(),
                        "human_r2",
                        Estimate.ofSquaredCorrelation(model, people),
                        model.length,
                        seeds,
                        everySeed && model.length == asked.videos,
                        Significance.ofCorrelation(model, people)));
    }

    private static List<Object[]> differences(Series series, List<Series> references) {
        return references.stream()
                .filter(reference -> reference.benchmark().equals(series.benchmark())
                        && reference.metric().equals(series.metric())
                        && !reference.config().equals(series.config()))
                .flatMap(reference -> Paired.of(reference.byVideo(), series.byVideo()).stream()
                        .map(paired -> new Object[] {
                            series.benchmark(),
                            series.config(),
                            reference.config(),
                            series.metric(),
                            paired.estimate().value(),
                            SummaryRow.known(paired.estimate().low()),
                            SummaryRow.known(paired.estimate().high()),
                            paired.differences().size(),
                            paired.wins(),
                            paired.losses(),
                            SummaryRow.known(paired.test().t()),
                            SummaryRow.known(paired.test().p())
                        }))
                .toList();
    }

    /** Every config is compared with the first one and with the baseline. */
    private static Asked asked(Experiment experiment) {
        return new Asked(
                experiment.videos().size(),
                experiment.methods().stream()
                        .collect(Collectors.toMap(
                                Method::name,
                                method -> experiment.seedsOf(method).size())),
                experiment.humanAnswers(),
                List.of(
                        experiment.methods().get(0).name(),
                        experiment.benchmark().baseline()));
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
                .thenComparingInt(row -> SummaryRow.METRICS.indexOf(row.metric()));
    }
}
