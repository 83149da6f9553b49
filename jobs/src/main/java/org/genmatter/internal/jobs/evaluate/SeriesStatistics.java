package org.genmatter.internal.jobs.evaluate;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.statistics.Estimate;
import org.genmatter.internal.evaluation.statistics.Paired;
import org.genmatter.internal.evaluation.statistics.Scenes;
import org.genmatter.internal.evaluation.statistics.Significance;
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
        Scenes.Pooled pooled = scenes.pool(
                List.copyOf(series.videos().keySet()),
                series.each(Series.Mean::value),
                series.each(Series.Mean::objects));
        List<Object[]> summary = new ArrayList<>();
        summary.add(row(
                series,
                series.metric(),
                Estimate.ofMean(pooled.means(), pooled.weights()),
                series.videos().size(),
                UNTESTED));
        List<String> answered =
                series.videos().keySet().stream().filter(people::containsKey).toList();
        if (series.metric().equals(Metrics.ANSWER) && !answered.isEmpty()) {
            double[] model =
                    answered.stream().mapToDouble(video -> value(series, video)).toArray();
            double[] theirs = answered.stream()
                    .mapToDouble(video -> requireNonNull(people.get(video)))
                    .toArray();
            summary.add(row(
                    series,
                    Metrics.HUMAN_CORRELATION,
                    Estimate.ofSquaredCorrelation(model, theirs),
                    model.length,
                    Significance.ofCorrelation(model, theirs)));
        }
        return new StatisticQueries.Findings(
                summary,
                series.references().entrySet().stream()
                        .flatMap(reference ->
                                difference(series, reference.getKey(), reference.getValue(), scenes).stream())
                        .toList());
    }

    private Object[] row(Series series, String metric, Estimate estimate, int covered, Significance test) {
        int fewest = (int) Arrays.stream(series.each(Series.Mean::seeds)).min().orElse(0);
        return new Object[] {
            series.benchmark(),
            series.config(),
            metric,
            known(estimate.value()),
            known(estimate.low()),
            known(estimate.high()),
            covered,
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
