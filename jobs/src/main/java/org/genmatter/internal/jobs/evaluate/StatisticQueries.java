package org.genmatter.internal.jobs.evaluate;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.Table;

/** From the units' values to means, intervals, correlations, paired differences and effects. */
final class StatisticQueries {
    private final Dataset<Row> videos;
    private final Map<String, Manifest.Part> parts;

    /** A row of one of the tables that are computed here. */
    public record Finding(Table table, Object[] row) implements Serializable {}

    /**
     * Divides the groups of rows that agree in some columns among tasks, since resampling takes long however few the
     * rows are.
     */
    interface Spread {
        Dataset<Row> by(Dataset<Row> rows, String... columns);
    }

    StatisticQueries(Dataset<Row> perVideo, List<Manifest.Part> parts) {
        this.parts = parts.stream().collect(Collectors.toMap(Manifest.Part::benchmark, part -> part));
        videos = perVideo.groupBy("benchmark", "config", "metric", "video")
                .agg(
                        Aggregates.mean(col("value")).as("value"),
                        max("objects").as("objects"),
                        count(lit(1)).cast("int").as("seeds"));
    }

    /** The config for each video of the benchmarks that are cross-validated. */
    List<CrossValidation.Choice> choices() {
        Map<String, Manifest.Part> asked = parts;
        return parts.values().stream()
                .filter(part -> part.reading().folds() > 0)
                .map(part -> col("benchmark")
                        .equalTo(part.benchmark())
                        .and(col("metric").equalTo(CrossValidation.source(part))))
                .reduce(Column::or)
                .map(wanted -> Aggregates.overGroups(
                                videos.where(wanted),
                                List.of("benchmark"),
                                (key, rows) -> {
                                    Manifest.Part part = requireNonNull(asked.get(key.getString(0)));
                                    return CrossValidation.choose(part, Series.of(rows, part.reading()))
                                            .iterator();
                                },
                                Encoders.javaSerialization(CrossValidation.Choice.class))
                        .collectAsList())
                .orElse(List.of());
    }

    /** The rows of {@code summary}, {@code differences} and {@code effects}. */
    Dataset<Finding> findings(List<CrossValidation.Choice> choices, Spread spread) {
        Map<String, Manifest.Part> asked = parts;
        Encoder<Finding> encoder = Encoders.javaSerialization(Finding.class);
        Dataset<Finding> means = Aggregates.overGroups(
                spread.by(videos, "benchmark", "config", "metric"),
                List.of("benchmark", "config", "metric"),
                (key, rows) -> {
                    Manifest.Part part = requireNonNull(asked.get(key.getString(0)));
                    return Series.of(rows, part.reading()).values().stream()
                            .flatMap(series -> summary(part, series))
                            .iterator();
                },
                encoder);
        return means.union(Aggregates.overGroups(
                spread.by(videos, "benchmark", "metric"),
                List.of("benchmark", "metric"),
                (key, rows) -> contrasts(requireNonNull(asked.get(key.getString(0))), key.getString(1), rows, choices)
                        .iterator(),
                encoder));
    }

    private static Stream<Finding> contrasts(
            Manifest.Part part, String metric, Iterator<Row> rows, List<CrossValidation.Choice> choices) {
        Map<String, Series> byConfig = Series.of(rows, part.reading());
        Series held = CrossValidation.held(
                choices.stream()
                        .filter(choice -> choice.benchmark().equals(part.benchmark()))
                        .toList(),
                metric,
                byConfig);
        if (!held.videos().isEmpty()) {
            byConfig.put(held.config(), held);
        }
        Contrasts contrasts = new Contrasts(part, metric, byConfig);
        return Stream.of(
                        held.videos().isEmpty() ? Stream.<Finding>empty() : summary(part, held),
                        contrasts.differences().stream().map(row -> new Finding(Table.DIFFERENCES, row)),
                        contrasts.effects().stream().map(row -> new Finding(Table.EFFECTS, row)))
                .flatMap(some -> some);
    }

    private static Stream<Finding> summary(Manifest.Part part, Series series) {
        return new SeriesStatistics(part, series).rows().stream().map(row -> new Finding(Table.SUMMARY, row));
    }
}
