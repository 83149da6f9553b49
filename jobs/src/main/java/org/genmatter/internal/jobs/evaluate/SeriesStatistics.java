package org.genmatter.internal.jobs.evaluate;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.statistics.Estimate;
import org.genmatter.internal.evaluation.statistics.Paired;
import org.genmatter.internal.evaluation.statistics.Scenes;
import org.genmatter.internal.evaluation.statistics.Significance;
import org.genmatter.internal.jobs.store.DeclaredTable;
import org.genmatter.internal.jobs.store.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * The intervals and tests of one benchmark's series.
 *
 * @param videos how many were asked for
 * @param seeds how many each config was asked to run
 */
record SeriesStatistics(
        int videos, Map<String, Integer> seeds, Map<String, Double> people, String note, Manifest.Reading reading)
        implements Serializable {
    private static final Significance UNTESTED = new Significance(Double.NaN, Double.NaN);

    static SeriesStatistics of(Manifest.Part part) {
        return new SeriesStatistics(
                part.videos(),
                part.configs().keySet().stream()
                        .collect(Collectors.toMap(
                                config -> config, config -> part.seedsOf(config).size())),
                part.humanAnswers(),
                part.note(),
                part.reading());
    }

    StatisticQueries.Findings of(Series series) {
        Scenes scenes = new Scenes(reading.scenes());
        List<Object[]> summary = new ArrayList<>();
        summary.add(row(
                series,
                series.metric(),
                mean(series, scenes),
                series.videos().size(),
                series.videos().size(),
                UNTESTED));
        reading.tables().stream()
                .flatMap(DeclaredTable::cells)
                .filter(cell -> !cell.videos().isEmpty()
                        && cell.config().equals(series.config())
                        && cell.metric().equals(series.metric()))
                .collect(Collectors.toMap(
                        DeclaredTable.Cell::summarized,
                        cell -> series.only(cell.videos()),
                        (one, same) -> one,
                        TreeMap::new))
                .forEach((name, some) -> {
                    if (!some.videos().isEmpty()) {
                        summary.add(row(
                                some,
                                name,
                                mean(some, scenes),
                                some.videos().size(),
                                series.videos().size(),
                                UNTESTED));
                    }
                });
        List<String> answered =
                series.videos().keySet().stream().filter(people::containsKey).toList();
        if (series.metric().equals(Metrics.ANSWER) && !answered.isEmpty()) {
            summary.addAll(correlations(series, answered, scenes));
        }
        return new StatisticQueries.Findings(
                summary,
                series.references().entrySet().stream()
                        .flatMap(reference ->
                                difference(series, reference.getKey(), reference.getValue(), scenes).stream())
                        .toList());
    }

    private static Estimate mean(Series series, Scenes scenes) {
        Scenes.Pooled pooled = scenes.pool(
                List.copyOf(series.videos().keySet()),
                series.each(Series.Mean::value),
                series.each(Series.Mean::objects));
        return Estimate.ofMean(pooled.means(), pooled.weights());
    }

    /**
     * The videos of one scene are draws of one stimulus. Their answers are pooled, and then each draw is taken by
     * itself.
     */
    private List<Object[]> correlations(Series series, List<String> answered, Scenes scenes) {
        double[][] pooled = answers(series, answered, scenes);
        List<Object[]> rows = new ArrayList<>();
        rows.add(row(
                series,
                Metrics.HUMAN_CORRELATION,
                Estimate.ofSquaredCorrelation(pooled[0], pooled[1]),
                pooled[0].length,
                answered.size(),
                Significance.ofCorrelation(pooled[0], pooled[1])));
        double[] byDraw = answered.stream()
                .collect(Collectors.groupingBy(
                        video -> StringUtils.difference(scenes.byVideo().getOrDefault(video, video), video),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(draw -> answers(series, draw, Scenes.DISTINCT))
                .mapToDouble(both -> Math.pow(
                        Significance.correlation(
                                both[0],
                                both[1],
                                IntStream.range(0, both[0].length).toArray()),
                        2))
                .toArray();
        if (byDraw.length > 1) {
            double mean = Arrays.stream(byDraw).average().orElseThrow();
            double deviation = Math.sqrt(Arrays.stream(byDraw)
                            .map(one -> (one - mean) * (one - mean))
                            .sum()
                    / (byDraw.length - 1));
            rows.add(row(
                    series,
                    Metrics.HUMAN_CORRELATION + "_of_a_draw",
                    new Estimate(mean, Double.NaN, Double.NaN),
                    pooled[0].length,
                    answered.size(),
                    UNTESTED));
            rows.add(row(
                    series,
                    Metrics.HUMAN_CORRELATION + "_sd",
                    new Estimate(deviation, Double.NaN, Double.NaN),
                    pooled[0].length,
                    answered.size(),
                    UNTESTED));
        }
        return rows;
    }

    /** The model's answers and people's, by scene. */
    private double[][] answers(Series series, List<String> answered, Scenes scenes) {
        double[] alike = answered.stream().mapToDouble(video -> 1).toArray();
        return new double[][] {
            scenes.pool(
                            answered,
                            answered.stream()
                                    .mapToDouble(video -> value(series, video))
                                    .toArray(),
                            alike)
                    .means(),
            scenes.pool(
                            answered,
                            answered.stream()
                                    .mapToDouble(video -> requireNonNull(people.get(video)))
                                    .toArray(),
                            alike)
                    .means()
        };
    }

    /** A row counts its observations, which may each pool several of the videos that it covers. */
    private Object[] row(
            Series series, String metric, Estimate estimate, int observations, int covered, Significance test) {
        int fewest = (int) Arrays.stream(series.each(Series.Mean::seeds)).min().orElse(0);
        return new Object[] {
            series.benchmark(),
            series.config(),
            metric,
            known(estimate.value()),
            known(estimate.low()),
            known(estimate.high()),
            observations,
            fewest,
            covered == videos && fewest == seeds.getOrDefault(series.config(), 0),
            known(test.t()),
            known(test.p()),
            note,
            rules(series, series.videos().keySet())
        };
    }

    /** A video is paired only if both configs' values of it have one definition. */
    private Optional<Object[]> difference(Series series, String reference, Map<String, Double> theirs, Scenes scenes) {
        Map<String, Double> ours = theirs.keySet().stream()
                .filter(video -> reading.definition(series.config(), series.metric(), video)
                        .equals(reading.definition(reference, series.metric(), video)))
                .collect(Collectors.toMap(video -> video, video -> value(series, video)));
        return Paired.of(theirs, ours, scenes).map(paired -> new Object[] {
            series.benchmark(),
            series.config(),
            reference,
            series.metric(),
            paired.estimate().value(),
            known(paired.estimate().low()),
            known(paired.estimate().high()),
            paired.differences().size(),
            paired.wins(),
            paired.losses(),
            known(paired.test().t()),
            known(paired.test().p()),
            rules(series, ours.keySet())
        });
    }

    private String rules(Series series, Set<String> covered) {
        List<String> all = covered.stream()
                .map(video -> reading.definition(series.config(), series.metric(), video))
                .distinct()
                .toList();
        return all.size() == 1 ? all.get(0) : "mixed";
    }

    private static double value(Series series, String video) {
        return requireNonNull(series.videos().get(video)).value();
    }

    /** A table shows what is undefined as an empty cell. */
    private static @Nullable Double known(double value) {
        return Double.isFinite(value) ? Double.valueOf(value) : null;
    }
}
