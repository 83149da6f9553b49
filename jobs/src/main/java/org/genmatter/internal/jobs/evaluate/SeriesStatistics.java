package org.genmatter.internal.jobs.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.evaluation.metrics.Meaning;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.statistics.Estimate;
import org.genmatter.internal.evaluation.statistics.Scenes;
import org.genmatter.internal.evaluation.statistics.Significance;
import org.genmatter.internal.jobs.store.DeclaredTable;
import org.genmatter.internal.jobs.store.Manifest;
import org.jspecify.annotations.Nullable;

/** The rows that a series adds to its benchmark's summary. */
record SeriesStatistics(Manifest.Part part, Series series) {
    List<Object[]> rows() {
        List<Object[]> summary = new ArrayList<>();
        summary.add(mean(series, series.metric()));
        part.reading().tables().stream()
                .flatMap(DeclaredTable::cells)
                .filter(cell -> !cell.videos().isEmpty()
                        && cell.config().equals(series.config())
                        && cell.metric().equals(series.metric()))
                .collect(Collectors.toMap(
                        DeclaredTable.Cell::summarized,
                        cell -> series.only(video -> video.contains(cell.videos())),
                        (one, same) -> one,
                        TreeMap::new))
                .forEach((name, some) -> {
                    if (!some.videos().isEmpty()) {
                        summary.add(mean(some, name));
                    }
                });
        Series answered = series.only(part.humanAnswers()::containsKey);
        if (series.metric().equals(Metrics.ANSWER) && !answered.videos().isEmpty()) {
            summary.addAll(correlations(answered));
        }
        return summary;
    }

    /** A table shows what is undefined as an empty cell. */
    static @Nullable Double known(double value) {
        return Double.isFinite(value) ? Double.valueOf(value) : null;
    }

    private Object[] mean(Series some, String name) {
        Scenes.Pooled pooled = some.pooled(new Scenes(part.reading().scenes()));
        Meaning meaning = part.reading().meaning(series.metric());
        return row(
                some,
                name,
                Estimate.ofMean(pooled.means(), pooled.weights()).within(meaning.least(), meaning.most()),
                some.videos().size(),
                series.videos().size(),
                Significance.NONE);
    }

    /**
     * The videos of one scene are draws of one stimulus. Their answers are pooled, and then each draw is taken by
     * itself.
     */
    private List<Object[]> correlations(Series answered) {
        Scenes scenes = new Scenes(part.reading().scenes());
        double[][] pooled = answered.answers(part.humanAnswers(), scenes);
        UnaryOperator<String> draw = video -> StringUtils.difference(scenes.of(video), video);
        double[] byDraw = answered.videos().keySet().stream()
                .map(draw)
                .distinct()
                .sorted()
                .mapToDouble(one -> answered.only(video -> draw.apply(video).equals(one))
                        .squaredCorrelation(part.humanAnswers(), Scenes.DISTINCT))
                .toArray();
        Map<String, Double> others = new TreeMap<>();
        if (byDraw.length > 1) {
            others.put(Metrics.HUMAN_CORRELATION + "_of_a_draw", Vectors.sum(byDraw) / byDraw.length);
            others.put(
                    Metrics.HUMAN_CORRELATION + "_sd",
                    StandardDeviation.of(byDraw).getAsDouble());
        }
        Optional.ofNullable(part.reading().ceiling()).ifPresent(ceiling -> others.put(Metrics.HUMAN_CEILING, ceiling));
        int covered = answered.videos().size();
        List<Object[]> rows = new ArrayList<>();
        rows.add(row(
                series,
                Metrics.HUMAN_CORRELATION,
                Estimate.ofSquaredCorrelation(pooled[0], pooled[1]),
                pooled[0].length,
                covered,
                Significance.ofCorrelation(pooled[0], pooled[1])));
        others.forEach((metric, value) ->
                rows.add(row(series, metric, Estimate.of(value), pooled[0].length, covered, Significance.NONE)));
        return rows;
    }

    /** A row counts its observations, which may each pool several of the videos that it covers. */
    private Object[] row(
            Series some, String metric, Estimate estimate, int observations, int covered, Significance test) {
        int fewest = some.videos().values().stream()
                .mapToInt(Series.Mean::seeds)
                .min()
                .orElse(0);
        return new Object[] {
            part.benchmark(),
            series.config(),
            metric,
            known(estimate.value()),
            known(estimate.low()),
            known(estimate.high()),
            observations,
            fewest,
            covered == part.videos() && fewest == part.seedsOf(series.config()).size(),
            known(test.t()),
            known(test.p()),
            part.note(),
            some.rules(),
            estimate.interval()
        };
    }
}
