package org.genmatter.internal.jobs.evaluate;

import static org.apache.spark.sql.functions.col;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.evaluation.statistics.Mixing;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.Variation;
import org.genmatter.internal.jobs.tables.Table;

/** Compares the chains of each video by their joint densities, over the second half of the first frame's sweeps. */
final class MixingQuery {
    private MixingQuery() {}

    /** The rows of configs whose seeds sample one posterior, if there are any. */
    static Optional<Column> comparable(List<Manifest.Part> parts) {
        return parts.stream()
                .filter(part -> part.seeds().size() > 1)
                .map(part -> Map.entry(
                        part.benchmark(),
                        part.samplers().stream()
                                .filter(config -> sharesPriors(part, config))
                                .toArray()))
                .filter(configs -> configs.getValue().length > 0)
                .map(configs -> col("benchmark")
                        .equalTo(configs.getKey())
                        .and(col("config").isin(configs.getValue())))
                .reduce(Column::or);
    }

    /** The rows of the table {@code mixing}, from some of {@code sweeps}. */
    static Dataset<StatisticQueries.Finding> of(Dataset<Row> sweeps) {
        return Aggregates.overGroups(
                sweeps.where(col("frame").equalTo(0)),
                List.of("benchmark", "config", "video"),
                MixingQuery::ofVideo,
                Encoders.javaSerialization(StatisticQueries.Finding.class));
    }

    private static Iterator<StatisticQueries.Finding> ofVideo(Row key, Iterator<Row> rows) {
        Map<Integer, Map<Integer, Double>> bySeed = new TreeMap<>();
        rows.forEachRemaining(row -> bySeed.computeIfAbsent(row.getAs("seed"), absent -> new TreeMap<>())
                .put(row.getAs("sweep"), row.getAs("log_density")));
        int draws = bySeed.values().stream().mapToInt(Map::size).min().orElseThrow() / 2;
        Mixing mixing = Mixing.of(bySeed.values().stream()
                .map(chain -> chain.values().stream()
                        .skip(chain.size() - draws)
                        .mapToDouble(density -> density)
                        .toArray())
                .toArray(double[][]::new));
        return List.of(new StatisticQueries.Finding(Table.MIXING, new Object[] {
                    key.get(0),
                    key.get(1),
                    key.get(2),
                    bySeed.size(),
                    draws,
                    SeriesStatistics.known(mixing.rHat()),
                    SeriesStatistics.known(mixing.effectiveSize())
                }))
                .iterator();
    }

    private static boolean sharesPriors(Manifest.Part part, String config) {
        return List.of("true", "yes", "on")
                .contains(Variation.flatten(part.configs().get(config))
                        .getOrDefault(InferenceKeys.SHARED_PRIORS.name(), ""));
    }
}
