package org.genmatter.internal.jobs.evaluate;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.genmatter.internal.jobs.store.Manifest;

/** From the units' values to means, intervals, correlations and paired differences. */
public final class StatisticQueries {
    private static final List<String> SERIES = List.of("benchmark", "config", "metric");

    private StatisticQueries() {}

    /** The rows that one config and metric add to the tables {@code summary} and {@code differences}. */
    public record Findings(List<Object[]> summary, List<Object[]> differences) implements Serializable {}

    /**
     * The findings of every series.
     *
     * @param spread divides the series among tasks, since resampling takes long however few the rows are
     */
    public static Dataset<Findings> findings(
            Dataset<Row> perVideo, List<Manifest.Part> parts, UnaryOperator<Dataset<Row>> spread) {
        Map<String, SeriesStatistics> asked =
                parts.stream().collect(Collectors.toMap(Manifest.Part::benchmark, SeriesStatistics::of));
        Dataset<Row> videos = perVideo.groupBy("benchmark", "config", "metric", "video")
                .agg(
                        Aggregates.mean(col("value")).as("value"),
                        max("objects").as("objects"),
                        count(lit(1)).cast("int").as("seeds"));
        Column isReference = parts.stream()
                .map(part -> col("benchmark")
                        .equalTo(part.benchmark())
                        .and(col("config").isin(references(part).toArray())))
                .reduce(Column::or)
                .orElseThrow();
        Dataset<Row> references = videos.where(isReference)
                .select(
                        col("benchmark"),
                        col("metric"),
                        col("video"),
                        col("config").as("reference"),
                        col("value").as("reference_value"));
        return Aggregates.overGroups(
                spread.apply(videos.join(references, new String[] {"benchmark", "metric", "video"}, "left")),
                SERIES,
                (key, rows) -> List.of(
                                requireNonNull(asked.get(key.getString(0))).of(Series.of(key, rows)))
                        .iterator(),
                Encoders.javaSerialization(Findings.class));
    }

    /** The configs that every other is compared with: the first one, and the baselines. */
    private static List<String> references(Manifest.Part part) {
        return Stream.concat(part.configs().keySet().stream().limit(1), part.reading().baselines().stream())
                .toList();
    }
}
